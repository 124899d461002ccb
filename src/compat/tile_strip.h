/* Tile sets as the converters hold them: planes one tile wide. */
#ifndef GBASPR_COMPAT_TILE_STRIP_H
#define GBASPR_COMPAT_TILE_STRIP_H

#include "compat/plane.h"
#include "tiles/tileset.h"

/* Finds or adds each tile of a strip; there is a result for each. */
TileUse *tile_strip_use(TileSet *set, Arena *arena, Plane strip);

Plane tile_strip_of(const TileSet *set);

#endif
