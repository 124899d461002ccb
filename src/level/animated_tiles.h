/* An editor animates its own tiles, in layers; a console replaces 8x8 tiles of the flat picture. */
#ifndef GBASPR_LEVEL_ANIMATED_TILES_H
#define GBASPR_LEVEL_ANIMATED_TILES_H

#include "level/collage.h"

/* Draws every 8x8 cell that an animated piece touches at each of its steps, and adds those that
 * change to the level's animations. Cells with the same timing make one animation. */
bool animated_tiles_find(const Collage *collage);

#endif
