/* What each scene loads, and what it costs a game. */
#ifndef GBASPR_PACK_SCENES_H
#define GBASPR_PACK_SCENES_H

#include "model/packed.h"

/* Fills `scenes` and `palette`, and adds the scenes' uploads. The sprites must be described. */
void scenes_describe(Arena *arena, Packed *packed);

#endif
