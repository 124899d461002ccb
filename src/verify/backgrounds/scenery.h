/* A background's drawn pixels against its art. */
#ifndef GBASPR_VERIFY_BACKGROUNDS_SCENERY_H
#define GBASPR_VERIFY_BACKGROUNDS_SCENERY_H

#include "verify/backgrounds/described.h"

/* Draws the whole of its map, and each step of its animated tiles. Returns NULL, or the first
 * fault as a whole message. */
const char *check_scenery(Arena *arena, const Linked *linked, const LinkedBackground *background);

#endif
