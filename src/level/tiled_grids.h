/* Grids from a Tiled map, which has no layer of numbers: from tile layers, and from a property of
 * the tiles that are drawn. */
#ifndef GBASPR_LEVEL_TILED_GRIDS_H
#define GBASPR_LEVEL_TILED_GRIDS_H

#include "level/tiled_map.h"

void tiled_grids_read(TiledMap *map);

#endif
