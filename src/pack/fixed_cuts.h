/* A packed sheet cut once more, for Butano, which allocates VRAM itself. */
#ifndef GBASPR_PACK_FIXED_CUTS_H
#define GBASPR_PACK_FIXED_CUTS_H

#include "model/packed.h"

/* For each sprite, a cut in which every frame has the same OBJs. */
const Cut *pack_fixed_cuts(Arena *arena, const Packed *packed);

#endif
