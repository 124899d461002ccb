/* One background as the console reads it from memory, before any scrolling. */
#ifndef GBASPR_RASTER_PLANE_H
#define GBASPR_RASTER_PLANE_H

#include "raster/raster.h"

typedef enum { RASTER_REGULAR, RASTER_AFFINE, RASTER_BITMAP } RasterPlaneKind;

/* Only the first 64 KiB hold tiles; a bitmap may take 80. */
enum { RASTER_BG_TILE_BYTES = 0x10000, RASTER_BG_VRAM_BYTES = 0x18000 };

typedef struct {
    RasterConsole console;
    RasterPlaneKind kind;
    int bpp; /* 2, 4, 8, or 16 for a bitmap of colours */

    /* GBA: RASTER_BG_TILE_BYTES from 0x06000000. Game Boy: RASTER_CGB_BANK_BYTES from $8000, for
     * each of the console's banks. A bitmap needs none. */
    const uint8_t *vram;
    int character_block; /* GBA */
    bool tiles_at_8000;  /* Game Boy: LCDC bit 4 */

    /* The whole of background palette RAM: 512 bytes, or 64 on the CGB; BGP on the DMG. */
    const uint8_t *palette;

    /* Hardware entries, of any number; or a bitmap's pixels, which `columns` and `rows` then count.
     */
    const uint8_t *map;
    const uint8_t *attributes; /* CGB: one for each entry */
    int columns, rows;
    bool in_blocks; /* of 32x32 entries in reading order, rather than in rows */
} RasterPlane;

/* Writes `count` pixels of row `y` from column `x` on, which must lie within the plane. On the GBA
 * the depth is 0, and index 0 is RASTER_CLEAR. On a Game Boy nothing is clear, and index 0 has
 * RASTER_DEPTH_BACKDROP. */
void raster_plane_row(const RasterPlane *plane, int x, int y, int count, RasterBackground *out);

/* What a map says of one cell. */
typedef struct {
    int address; /* of the tile, in `vram` */
    int bank;
    bool flip_x, flip_y, in_front;
} RasterCell;

RasterCell raster_plane_cell(const RasterPlane *plane, int column, int row);

/* In pixels. */
Size raster_plane_size(const RasterPlane *plane);

#endif
