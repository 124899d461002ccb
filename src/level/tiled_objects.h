/* A Tiled object layer: its objects go to the level, and its tiles to the picture if it is named.
 */
#ifndef GBASPR_LEVEL_TILED_OBJECTS_H
#define GBASPR_LEVEL_TILED_OBJECTS_H

#include "level/tiled_map.h"

void tiled_objects_read(TiledMap *map, const TiledLayer *layer);

#endif
