/* The keys that find frames in a picture, which a sprite and an animation both have. */
#ifndef GBASPR_SHEET_GRID_KEYS_H
#define GBASPR_SHEET_GRID_KEYS_H

#include "sheet/values.h"

/* For `image`, `frame`, `grid`, `margin`, `spacing`, `rects` and `origin`. */
bool read_grid_key(Key key, Value value, SpriteSpec *spec);

/* Refuses keys that contradict each other. */
bool check_grid_keys(Diags *diags, const SpriteSpec *spec);

#endif
