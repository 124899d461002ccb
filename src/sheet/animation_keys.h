/* Reads `animations`. */
#ifndef GBASPR_SHEET_ANIMATION_KEYS_H
#define GBASPR_SHEET_ANIMATION_KEYS_H

#include "sheet/values.h"

enum { LONGEST_STEP_MS = 1000000 };

bool read_animations(Value value, SpriteSpec *spec);

#endif
