#include "layout/tile_map.h"

static uint32_t columns_between(int from, int to) {
    return (uint32_t)((UINT64_C(1) << to) - (UINT64_C(1) << from));
}

void tile_map_take_run(TileMap *map, int first, int end) {
    end = min_int(end, MAP_TILES);
    for (int tile = max_int(first, 0); tile < end; tile = round_up(tile + 1, GRID_SIDE)) {
        int column = tile % GRID_SIDE;
        map->rows[tile / GRID_SIDE] |=
            columns_between(column, min_int(column + end - tile, GRID_SIDE));
    }
}

void tile_map_take_rect(TileMap *map, int tile, Size size) {
    for (int row = 0; row < size.height; row++, tile += GRID_SIDE) {
        tile_map_take_run(map, tile, tile + size.width);
    }
}

void tile_map_add(TileMap *map, const TileMap *more) {
    for (int row = 0; row < GRID_SIDE; row++) {
        map->rows[row] |= more->rows[row];
    }
}

TileMap tile_map_outside(int first, int end) {
    TileMap map = {0};
    tile_map_take_run(&map, 0, first);
    tile_map_take_run(&map, end, MAP_TILES);
    return map;
}

int tile_map_free_tiles(const TileMap *map) {
    int tiles = 0;
    for (int row = 0; row < GRID_SIDE; row++) {
        tiles += __builtin_popcount(~map->rows[row]);
    }
    return tiles;
}

int tile_map_free_rows(const TileMap *map, int tiles) {
    int rows = 0;
    for (int row = 0; row < GRID_SIDE; row++) {
        rows += __builtin_popcount(~map->rows[row]) >= tiles;
    }
    return rows;
}

/* The first tile from `tile` on that is taken, or that is free; `end` or more if none is below it.
 */
static int next_tile(const TileMap *map, int tile, int end, bool taken) {
    for (; tile < end; tile = round_up(tile + 1, GRID_SIDE)) {
        uint32_t row = map->rows[tile / GRID_SIDE];
        uint32_t wanted = (taken ? row : ~row) >> tile % GRID_SIDE;
        if (wanted) {
            return tile + __builtin_ctz(wanted);
        }
    }
    return end;
}

int tile_map_find_run(const TileMap *map, int length, int alignment, int boundary) {
    for (int start = 0;;) {
        start = round_up(next_tile(map, start, MAP_TILES, false), alignment);
        int end = start + length;
        if (end > MAP_TILES) {
            return -1;
        }
        int obstacle = next_tile(map, start, end, true);
        if (obstacle < end) {
            start = obstacle + 1;
        } else if (start / boundary != (end - 1) / boundary) {
            start = round_up(start + 1, boundary);
        } else {
            return start;
        }
    }
}

/* A bit for each column at which the rectangle fits, with its top in row `y`. */
static uint32_t free_columns(const TileMap *map, Size size, int y) {
    uint32_t taken = 0;
    for (int row = y; row < y + size.height && ~taken; row++) {
        taken |= map->rows[row];
    }
    uint32_t fits = ~taken;
    for (int run = 1; run < size.width;) {
        int step = min_int(run, size.width - run);
        fits &= fits >> step;
        run += step;
    }
    return fits;
}

int tile_map_find_rect(const TileMap *map, Size size, int alignment, bool from_right) {
    const uint32_t even_columns = 0x55555555U;
    for (int y = 0; y + size.height <= GRID_SIDE; y++) {
        uint32_t fits = free_columns(map, size, y) & (alignment == 2 ? even_columns : UINT32_MAX);
        if (fits) {
            return y * GRID_SIDE +
                   (from_right ? GRID_SIDE - 1 - __builtin_clz(fits) : __builtin_ctz(fits));
        }
    }
    return -1;
}
