#include "raster/plane.h"

#include "raster/obj.h"

enum { SIDE = 8, BLOCK_SIDE = 32, CHARACTER_BLOCK_BYTES = 0x4000, GAMEBOY_TILE_BYTES = 16 };

Size raster_plane_size(const RasterPlane *plane) {
    int scale = plane->kind == RASTER_BITMAP ? 1 : SIDE;
    return (Size){plane->columns * scale, plane->rows * scale};
}

static int entry_number(const RasterPlane *plane, int column, int row) {
    if (!plane->in_blocks) {
        return row * plane->columns + column;
    }
    int block = row / BLOCK_SIDE * (plane->columns / BLOCK_SIDE) + column / BLOCK_SIDE;
    return (block * BLOCK_SIDE + row % BLOCK_SIDE) * BLOCK_SIDE + column % BLOCK_SIDE;
}

static RasterCell gba_cell(const RasterPlane *plane, int number) {
    unsigned entry =
        plane->kind == RASTER_AFFINE ? plane->map[number] : load_le16(plane->map + 2 * number);
    return (RasterCell){
        plane->character_block * CHARACTER_BLOCK_BYTES + (int)(entry & 1023) * SIDE * plane->bpp,
        plane->bpp == 4 ? (int)(entry >> 12) : 0, entry >> 10 & 1, entry >> 11 & 1, false};
}

static RasterCell gameboy_cell(const RasterPlane *plane, int number) {
    int tile = plane->map[number];
    tile += !plane->tiles_at_8000 && tile < 128 ? 256 : 0;
    int flags = plane->console == RASTER_CGB ? plane->attributes[number] : 0;
    return (RasterCell){(flags >> 3 & 1) * RASTER_CGB_BANK_BYTES + tile * GAMEBOY_TILE_BYTES,
                        flags & 7, flags >> 5 & 1, flags >> 6 & 1, flags >> 7};
}

RasterCell raster_plane_cell(const RasterPlane *plane, int column, int row) {
    int number = entry_number(plane, column, row);
    return (plane->console == RASTER_GBA ? gba_cell : gameboy_cell)(plane, number);
}

static int texel(const uint8_t *row, int bpp, int u) {
    if (bpp == 2) {
        return (row[0] >> (7 - u) & 1) | (row[1] >> (7 - u) & 1) << 1;
    }
    return bpp == 8 ? row[u] : row[u >> 1] >> (u & 1) * 4 & 15;
}

static RasterBackground gba_pixel(const RasterPlane *plane, int bank, int index) {
    unsigned color = load_le16(plane->palette + 2 * (16 * bank + index)) | RASTER_OPAQUE;
    return (RasterBackground){index ? (RasterPixel)color : RASTER_CLEAR, 0};
}

static void draw_gba_cell(const RasterPlane *plane, RasterCell cell, int u, int v, int count,
                          RasterBackground *out) {
    /* A background cannot reach into the OBJs' tiles. */
    bool is_reachable = cell.address < RASTER_BG_TILE_BYTES;
    const uint8_t *row = plane->vram + (is_reachable ? cell.address : 0) + v * plane->bpp;
    for (int i = 0; i < count; i++, u++) {
        int index = is_reachable ? texel(row, plane->bpp, cell.flip_x ? 7 - u : u) : 0;
        out[i] = gba_pixel(plane, cell.bank, index);
    }
}

static void draw_gameboy_cell(const RasterPlane *plane, RasterCell cell, int u, int v, int count,
                              RasterBackground *out) {
    RasterPixel colors[4];
    raster_decode_banks(plane->console,
                        plane->palette + cell.bank * raster_facts(plane->console)->bank_bytes, 1,
                        colors);
    uint8_t depth = cell.in_front ? RASTER_DEPTH_CGB_FRONT : RASTER_DEPTH_GAMEBOY;
    for (int i = 0; i < count; i++, u++) {
        int index = texel(plane->vram + cell.address + 2 * v, 2, cell.flip_x ? 7 - u : u);
        out[i] = (RasterBackground){colors[index], index ? depth : RASTER_DEPTH_BACKDROP};
    }
}

static void draw_bitmap_row(const RasterPlane *plane, int first, int count, RasterBackground *out) {
    for (int i = 0; i < count; i++) {
        if (plane->bpp == 8) {
            out[i] = gba_pixel(plane, 0, plane->map[first + i]);
        } else {
            unsigned color = load_le16(plane->map + 2 * (first + i)) | RASTER_OPAQUE;
            out[i] = (RasterBackground){(RasterPixel)color, 0};
        }
    }
}

void raster_plane_row(const RasterPlane *plane, int x, int y, int count, RasterBackground *out) {
    if (plane->kind == RASTER_BITMAP) {
        draw_bitmap_row(plane, y * plane->columns + x, count, out);
        return;
    }
    bool is_gba = plane->console == RASTER_GBA;
    for (int end = x + count, part; x < end; x += part, out += part) {
        part = min_int(SIDE - x % SIDE, end - x);
        int number = entry_number(plane, x / SIDE, y / SIDE);
        RasterCell cell = is_gba ? gba_cell(plane, number) : gameboy_cell(plane, number);
        int v = cell.flip_y ? 7 - y % SIDE : y % SIDE;
        (is_gba ? draw_gba_cell : draw_gameboy_cell)(plane, cell, x % SIDE, v, part, out);
    }
}
