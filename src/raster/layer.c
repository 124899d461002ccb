#include "raster/layer.h"

#include <string.h>

/* A byte for each of eight pixels. A comparison gives 0xFF in the lanes where it holds. */
typedef uint8_t Lanes __attribute__((vector_size(8)));
typedef int8_t SignedLanes __attribute__((vector_size(8)));

enum { LANES = 8, MAX_BOX_SIDE = 128, BITMAP_MODE_BYTES = 0x4000 };

static Lanes load_lanes(const uint8_t *at) {
    Lanes lanes;
    memcpy(&lanes, at, sizeof lanes);
    return lanes;
}

static Lanes in_every_lane(int value) {
    return (Lanes){0} + (uint8_t)value;
}

static Lanes choose(Lanes mask, Lanes yes, Lanes no) {
    return (yes & mask) | (no & ~mask);
}

/* For values below 128. */
static Lanes less_than(Lanes a, Lanes b) {
    return (Lanes)((SignedLanes)a < (SignedLanes)b);
}

/* In the bitmap modes the frame buffer takes the lower half of OBJ VRAM, which OBJs see as clear.
 */
static int lowest_offset(const RasterMode *mode) {
    return mode->console == RASTER_GBA && mode->video_mode >= 3 ? BITMAP_MODE_BYTES : 0;
}

/* Bit 7 goes to the lowest byte, and bit 0 to the highest. */
static uint64_t spread_bits(unsigned plane) {
    return (plane * 0x8040201008040201U) >> 7 & 0x0101010101010101U;
}

/* One row of a tile as a byte a texel, the leftmost in the lowest. */
static inline uint64_t read_tile_row(const uint8_t *row, int bpp) {
    if (bpp == 2) {
        return spread_bits(row[0]) | spread_bits(row[1]) << 1;
    }
    uint64_t texels = load_le32(row);
    if (bpp == 8) {
        return texels | (uint64_t)load_le32(row + 4) << 32;
    }
    texels = (texels | texels << 16) & 0x0000FFFF0000FFFFU;
    texels = (texels | texels << 8) & 0x00FF00FF00FF00FFU;
    return (texels | texels << 4) & 0x0F0F0F0F0F0F0F0FU;
}

static void fetch_regular(const RasterMode *mode, const uint8_t *vram, const RasterObj *obj,
                          int row, uint8_t *texels) {
    int v = obj->flip_y ? obj->size.height - 1 - row : row;
    int columns = obj->size.width >> 3, lowest = lowest_offset(mode);
    bool reversed = obj->flip_x != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
    for (int column = 0; column < columns; column++) {
        int tile = raster_obj_tile(mode, obj, obj->flip_x ? columns - 1 - column : column, v >> 3);
        int at = (raster_tile_offset(mode, tile) + (v & 7) * obj->bpp) & (RASTER_VRAM_BYTES - 1);
        uint64_t eight = at < lowest ? 0 : read_tile_row(vram + at, obj->bpp);
        eight = reversed ? __builtin_bswap64(eight) : eight;
        memcpy(texels + 8 * column, &eight, sizeof eight);
    }
}

/* A point of the texture in 8.8 fixed point. */
static bool in_texture(Size size, int u, int v) {
    return (unsigned)u < (unsigned)size.width << 8 && (unsigned)v < (unsigned)size.height << 8;
}

/* Narrows [*first, *end) to the columns that sample the texture, which form one run. */
static void fetch_affine(const RasterMode *mode, const uint8_t *vram, const RasterObj *obj, int row,
                         int *first, int *end, uint8_t *texels) {
    RasterMatrix matrix = obj->matrix;
    int x = *first, dx = x - obj->box.width / 2, dy = row - obj->box.height / 2;
    int u = matrix.pa * dx + matrix.pb * dy + (obj->size.width / 2 << 8);
    int v = matrix.pc * dx + matrix.pd * dy + (obj->size.height / 2 << 8);
    for (; x < *end && !in_texture(obj->size, u, v); x++, u += matrix.pa, v += matrix.pc) {
    }
    *first = x;
    /* Copies, so that the stores to `texels` do not force every field to be read again. */
    const RasterMode own_mode = {RASTER_GBA, mode->mapping_2d, mode->video_mode, 0};
    const RasterObj own = {.size = obj->size, .tile = obj->tile, .bpp = obj->bpp == 8 ? 8 : 4};
    int lowest = lowest_offset(&own_mode), stop = *end;
    for (; x < stop && in_texture(own.size, u, v); x++, u += matrix.pa, v += matrix.pc) {
        int tile = raster_obj_tile(&own_mode, &own, u >> 11, v >> 11);
        int texel = (v >> 5 & 0x38) | (u >> 8 & 7);
        int at = (tile * 32 + (own.bpp == 8 ? texel : texel >> 1)) & (RASTER_VRAM_BYTES - 1);
        unsigned byte = at < lowest ? 0 : vram[at];
        texels[x] = (uint8_t)(own.bpp == 8 ? byte : byte >> (texel & 1) * 4 & 15);
    }
    memset(texels + x, 0, LANES);
    *end = x;
}

/* A texel wins a pixel that has no colour yet or a greater priority. Even a clear winner leaves
 * its priority and mosaic flag there, which can lift the colour of an earlier OBJ. */
static inline __attribute__((always_inline)) void merge(const RasterObj *obj, const uint8_t *texels,
                                                        int count, RasterLayer layer) {
    const Lanes lane_numbers = {0, 1, 2, 3, 4, 5, 6, 7};
    bool window = obj->effect == RASTER_WINDOW;
    Lanes is_window = in_every_lane(window ? 0xFF : 0);
    Lanes bank = in_every_lane(obj->bpp == 8 ? 0 : obj->bank << obj->bpp);
    Lanes priority = in_every_lane(obj->priority);
    Lanes of_winner = priority | in_every_lane(obj->mosaic && !window ? RASTER_STATE_MOSAIC : 0);
    Lanes of_color = in_every_lane((obj->effect == RASTER_BLEND ? RASTER_STATE_BLEND : 0) |
                                   (obj->behind_bg ? RASTER_STATE_BEHIND_BG : 0));
    for (int x = 0; x < count; x += LANES) {
        Lanes texel = load_lanes(texels + x);
        Lanes index = load_lanes(layer.indices + x), state = load_lanes(layer.states + x);
        Lanes inside = count - x >= LANES ? in_every_lane(0xFF)
                                          : less_than(lane_numbers, in_every_lane(count - x));
        Lanes opaque = inside & ~(Lanes)(texel == 0);
        Lanes marks = opaque & is_window;
        Lanes wins = inside & ~marks &
                     ((Lanes)(index == 0) | less_than(priority, state & RASTER_STATE_PRIORITY));
        Lanes paints = wins & opaque;
        index = choose(paints, texel | bank, index);
        state = choose(wins & (RASTER_STATE_PRIORITY | RASTER_STATE_MOSAIC), of_winner, state);
        state = choose(paints & (RASTER_STATE_BLEND | RASTER_STATE_BEHIND_BG), of_color, state);
        state |= marks & RASTER_STATE_WINDOW;
        memcpy(layer.indices + x, &index, sizeof index);
        memcpy(layer.states + x, &state, sizeof state);
    }
}

static bool is_identity(RasterMatrix matrix) {
    return matrix.pa == RASTER_MATRIX_ONE && matrix.pb == 0 && matrix.pc == 0 &&
           matrix.pd == RASTER_MATRIX_ONE;
}

void raster_draw_row(const RasterMode *mode, const uint8_t *vram, const RasterObj *obj, int row,
                     int first, int end, RasterLayer layer) {
    uint8_t texels[MAX_BOX_SIDE + LANES];
    int start = first;
    if (obj->affine && !is_identity(obj->matrix)) {
        fetch_affine(mode, vram, obj, row, &start, &end, texels);
    } else {
        /* Under the identity matrix an affine OBJ is a regular one in the middle of its box. */
        int left = (obj->box.width - obj->size.width) >> 1;
        int v = row - ((obj->box.height - obj->size.height) >> 1);
        if (v < 0 || v >= obj->size.height) {
            return;
        }
        fetch_regular(mode, vram, obj, v, texels + left);
        memset(texels + left + obj->size.width, 0, LANES);
        start = max_int(first, left);
        end = min_int(end, left + obj->size.width);
    }
    if (start < end) {
        merge(obj, texels + start, end - start,
              (RasterLayer){layer.indices + start - first, layer.states + start - first});
    }
}

/* Tile by tile, which finds each tile's address once. Verification draws little else. `obj` is a
 * copy, so that the stores to the layer do not force its fields to be read again. */
static void draw_whole_tiles(const RasterMode *mode, const uint8_t *vram, RasterObj obj, int stride,
                             RasterLayer layer) {
    int columns = obj.size.width >> 3, rows = obj.size.height >> 3, lowest = lowest_offset(mode);
    bool reversed = obj.flip_x != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
    for (int i = 0; i < columns * rows; i++) {
        int column = i % columns, row = i / columns;
        int start = raster_tile_offset(mode, raster_obj_tile(mode, &obj, column, row));
        int corner = 8 * ((obj.flip_y ? rows - 1 - row : row) * stride +
                          (obj.flip_x ? columns - 1 - column : column));
        for (int v = 0; v < 8; v++) {
            int from = (start + v * obj.bpp) & (RASTER_VRAM_BYTES - 1);
            int to = corner + (obj.flip_y ? 7 - v : v) * stride;
            uint64_t eight = from < lowest ? 0 : read_tile_row(vram + from, obj.bpp);
            eight = reversed ? __builtin_bswap64(eight) : eight;
            merge(&obj, (const uint8_t *)&eight, LANES,
                  (RasterLayer){layer.indices + to, layer.states + to});
        }
    }
}

void raster_draw_unclipped(const RasterMode *mode, const uint8_t *vram, const RasterObj *obj,
                           Rect area, RasterLayer layer) {
    int at = (obj->y - area.y) * area.width + obj->x - area.x;
    if (!obj->hidden && !obj->affine) {
        draw_whole_tiles(mode, vram, *obj, area.width,
                         (RasterLayer){layer.indices + at, layer.states + at});
        return;
    }
    for (int row = 0; !obj->hidden && row < obj->box.height; row++, at += area.width) {
        raster_draw_row(mode, vram, obj, row, 0, obj->box.width,
                        (RasterLayer){layer.indices + at, layer.states + at});
    }
}

void raster_sort_by_x(RasterObj *objs, int count) {
    for (int i = 1; i < count; i++) {
        RasterObj obj = objs[i];
        int at = i;
        for (; at > 0 && objs[at - 1].x > obj.x; at--) {
            objs[at] = objs[at - 1];
        }
        objs[at] = obj;
    }
}
