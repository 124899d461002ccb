/* A Tiled layer's cells, from any of their encodings. */
#ifndef GBASPR_LEVEL_TILED_CELLS_H
#define GBASPR_LEVEL_TILED_CELLS_H

#include "level/import.h"

/* A cell is a tile's number in the map, counted from 1, with flips in its top three bits. The
 * fourth is for hexagonal maps. */
enum { CELL_FLIPS_SHIFT = 29, CELL_TILE_MASK = (1 << 28) - 1 };

typedef struct {
    Rect area; /* in cells */
    const uint32_t *cells;
} Chunk;

typedef LIST(Chunk) Chunks;

/* The layer of a finite map is one chunk. */
Chunks tiled_cells_read(Field layer);
uint32_t tiled_cell(Field number);

#endif
