/* Packs rectangles of tiles into the grid that 2D mapping makes of VRAM. */
#ifndef GBASPR_LAYOUT_PACKER_H
#define GBASPR_LAYOUT_PACKER_H

#include <stdint.h>

#include "base/arena.h"
#include "base/numbers.h"

enum { GRID_SIDE = 32, GRID_RETRIES = 2000 };

/* A bit for each tile that is taken; bit 0 is column 0. */
typedef struct {
    uint32_t rows[GRID_SIDE];
} TileGrid;

typedef struct {
    Size size;     /* in tile numbers */
    int alignment; /* of its column: 1 or 2 */
    Point at;      /* the result */
} GridItem;

/* A grid of `size` in which only the tiles from `first` to before `end` are free. */
TileGrid tile_grid(Size size, int first, int end);

/* Packs towards the top. After the fixed orders it tries up to `retries` amended ones. */
bool pack_grid(Arena *arena, const TileGrid *grid, GridItem *items, int count, int retries);

#endif
