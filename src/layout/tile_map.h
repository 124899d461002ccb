/* Which tiles of OBJ VRAM are taken, and where there is room among the others. */
#ifndef GBASPR_LAYOUT_TILE_MAP_H
#define GBASPR_LAYOUT_TILE_MAP_H

#include <stdint.h>

#include "base/numbers.h"

enum { GRID_SIDE = 32, MAP_TILES = GRID_SIDE * GRID_SIDE };

/* A bit for each tile that is taken. A row is one of the 2D mapping's, and bit 0 its column 0. */
typedef struct {
    uint32_t rows[GRID_SIDE];
} TileMap;

/* Takes the tiles from `first` to before `end`, as far as the map has them. */
void tile_map_take_run(TileMap *map, int first, int end);
void tile_map_take_rect(TileMap *map, int tile, Size size);
void tile_map_add(TileMap *map, const TileMap *more);

/* A map in which only the tiles from `first` to before `end` are free. */
TileMap tile_map_outside(int first, int end);

int tile_map_free_tiles(const TileMap *map);

/* The rows that have at least `tiles` free. */
int tile_map_free_rows(const TileMap *map, int tiles);

/* These two give the lowest place with room, or -1. A run crosses no multiple of `boundary`. */
int tile_map_find_run(const TileMap *map, int length, int alignment, int boundary);
int tile_map_find_rect(const TileMap *map, Size size, int alignment, bool from_right);

#endif
