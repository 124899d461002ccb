/* Reads the keys about colour that have a structure of their own. */
#ifndef GBASPR_SHEET_COLOR_KEYS_H
#define GBASPR_SHEET_COLOR_KEYS_H

#include "sheet/keys.h"

bool read_transparent(Value value, TransparentSpec *out);
bool read_palette(Value value, SpriteDraft *draft);
bool read_pins(Value value, SpriteSpec *spec);
bool read_shades(Value value, SpriteSpec *spec);
bool read_variants(Value value, SpriteSpec *spec);

#endif
