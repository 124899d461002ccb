/* The readers of single keys, by topic. */
#ifndef GBASPR_SHEET_KEYS_H
#define GBASPR_SHEET_KEYS_H

#include "sheet/values.h"

/* A sprite while it is read. `palette_from` names a sprite that may not have been read yet. */
typedef struct {
    SpriteSpec spec;
    Word palette_from;
    bool own[KEY_COUNT]; /* given by the sprite itself, not as a default for many */
} SpriteDraft;

bool read_sprite_key(Key key, Value value, SpriteDraft *draft);

bool read_transparent(Value value, TransparentSpec *out);
bool read_palette(Value value, SpriteDraft *draft);
bool read_pins(Value value, SpriteSpec *spec);
bool read_shades(Value value, SpriteSpec *spec);
bool read_variants(Value value, SpriteSpec *spec);

/* The rules that join several keys, or a key and the target. These also fill in what follows. */
bool settle_sheet(Context *context, Sheet *sheet);
bool settle_sprites(Context *context, const SpriteDraft *drafts, Sheet *sheet);

#endif
