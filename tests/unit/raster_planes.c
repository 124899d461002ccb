/* What tests/scenes cannot ask of an emulator: maps larger than the hardware's, and tiles beyond
 * its reach. */
#include <string.h>

#include "raster/plane.h"
#include "support/check.h"

static const uint8_t PALETTE[RASTER_PALETTE_BYTES] = {0, 0, 0x1F, 0};

static void a_map_in_rows_may_be_of_any_size(Context *context) {
    enum { COLUMNS = 70, ROWS = 3, RED = RASTER_OPAQUE | 0x1F };
    uint8_t *vram = ARENA_NEW(context->arena, uint8_t, RASTER_BG_TILE_BYTES);
    uint8_t map[2 * COLUMNS * ROWS] = {0};
    vram[32] = 1;
    memcpy(&map[2 * (COLUMNS * ROWS - 1)], (uint8_t[]){1, 0x0C}, 2); /* flipped both ways */
    RasterPlane plane = {RASTER_GBA, .bpp = 4,           .vram = vram, .palette = PALETTE,
                         .map = map, .columns = COLUMNS, .rows = ROWS};
    RasterBackground row[3];
    raster_plane_row(&plane, 8 * COLUMNS - 3, 8 * ROWS - 1, 3, row);
    CHECK(row[0].color == RASTER_CLEAR && row[1].color == RASTER_CLEAR && row[2].color == RED);
}

static void a_tile_beyond_64_kib_is_clear(Context *context) {
    uint8_t *vram = ARENA_NEW(context->arena, uint8_t, RASTER_BG_TILE_BYTES);
    memset(vram, 0x11, RASTER_BG_TILE_BYTES);
    RasterPlane plane = {RASTER_GBA,         .bpp = 4,
                         .vram = vram,       .character_block = 3,
                         .palette = PALETTE, .map = (uint8_t[]){0xFF, 1, 0, 2},
                         .columns = 2,       .rows = 1};
    RasterBackground row[2];
    raster_plane_row(&plane, 7, 0, 2, row);
    CHECK(row[0].color != RASTER_CLEAR && row[1].color == RASTER_CLEAR);
}

int main(void) {
    return RUN_TESTS(TEST(a_map_in_rows_may_be_of_any_size), TEST(a_tile_beyond_64_kib_is_clear));
}
