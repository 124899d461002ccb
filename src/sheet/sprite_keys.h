/* Reads a sprite's simple keys, and hands the others on. */
#ifndef GBASPR_SHEET_SPRITE_KEYS_H
#define GBASPR_SHEET_SPRITE_KEYS_H

#include "sheet/keys.h"

bool read_sprite_key(Key key, Value value, SpriteDraft *draft);

#endif
