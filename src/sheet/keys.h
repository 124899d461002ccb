/* What the readers of single keys fill in. */
#ifndef GBASPR_SHEET_KEYS_H
#define GBASPR_SHEET_KEYS_H

#include "sheet/values.h"

/* A sprite while it is read. `palette_from` names a sprite that may not have been read yet. */
typedef struct {
    SpriteSpec spec;
    Word palette_from;
    bool own[KEY_COUNT]; /* given by the sprite itself, not as a default for many */
} SpriteDraft;

#endif
