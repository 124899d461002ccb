/* What each scene loads, and what it costs a game. */
#ifndef GBASPR_PACK_SCENES_H
#define GBASPR_PACK_SCENES_H

#include "model/packed.h"

/* Fills `scenes` and `palette`, and moves the resident uploads behind the others, to each scene
 * that needs them. Returns `scenes`. */
PackedScene *scenes_list_loads(Arena *arena, Packed *packed);

/* Once the sprites are described. */
void scenes_add_costs(Arena *arena, PackedScene *scenes, const Packed *packed);

#endif
