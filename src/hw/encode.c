#include "hw/encode.h"

#include <string.h>

#include "hw/field.h"

static const Field ATTR0_Y = {0, 8}, ATTR0_AFFINE = {8, 1}, ATTR0_DOUBLE = {9, 1},
                   ATTR0_MODE = {10, 2}, ATTR0_MOSAIC = {12, 1}, ATTR0_8BPP = {13, 1},
                   ATTR0_SHAPE = {14, 2};
static const Field ATTR1_X = {0, 9}, ATTR1_FLIP_X = {12, 1}, ATTR1_FLIP_Y = {13, 1},
                   ATTR1_SIZE = {14, 2};
static const Field ATTR2_TILE = {0, 10}, ATTR2_PRIORITY = {10, 2}, ATTR2_BANK = {12, 4};
static const Field FLAG_CGB_PALETTE = {0, 3}, FLAG_VRAM_BANK = {3, 1}, FLAG_DMG_PALETTE = {4, 1},
                   FLAG_FLIP_X = {5, 1}, FLAG_FLIP_Y = {6, 1}, FLAG_BEHIND_BG = {7, 1};

enum { SIZES_PER_SHAPE = 4, SHADE_COUNT = 4 };

static void encode_gba_obj(const Target *target, const ObjStyle *style, const Obj *obj,
                           Buffer *out) {
    int size = target_obj_size_index(target, obj->size);
    buffer_add_le16(out, put(ATTR0_Y, obj->y) | put(ATTR0_AFFINE, style->affine != AFFINE_OFF) |
                             put(ATTR0_DOUBLE, style->affine == AFFINE_DOUBLE) |
                             put(ATTR0_MODE, (int)style->mode) | put(ATTR0_MOSAIC, style->mosaic) |
                             put(ATTR0_8BPP, style->bpp == 8) |
                             put(ATTR0_SHAPE, size / SIZES_PER_SHAPE));
    buffer_add_le16(out, put(ATTR1_X, obj->x) | put(ATTR1_FLIP_X, obj->flip_x) |
                             put(ATTR1_FLIP_Y, obj->flip_y) |
                             put(ATTR1_SIZE, size % SIZES_PER_SHAPE));
    buffer_add_le16(out, put(ATTR2_TILE, obj->tile) | put(ATTR2_PRIORITY, style->priority) |
                             put(ATTR2_BANK, style->bpp == 8 ? 0 : obj->bank));
    buffer_add_le16(out, 0);
}

static void encode_gameboy_obj(const Target *target, Field palette, const ObjStyle *style,
                               const Obj *obj, Buffer *out) {
    buffer_add_u8(out, (unsigned)obj->y);
    buffer_add_u8(out, (unsigned)obj->x);
    buffer_add_u8(out, (unsigned)(obj->tile % target->tiles_per_vram_bank));
    buffer_add_u8(out, put(palette, obj->bank) |
                           put(FLAG_VRAM_BANK, obj->tile / target->tiles_per_vram_bank) |
                           put(FLAG_FLIP_X, obj->flip_x) | put(FLAG_FLIP_Y, obj->flip_y) |
                           put(FLAG_BEHIND_BG, style->behind_bg));
}

void encode_obj(const Target *target, const ObjStyle *style, const Obj *obj, Buffer *out) {
    switch (target->oam_encoding) {
    case OAM_ENCODING_GBA:
        encode_gba_obj(target, style, obj, out);
        break;
    case OAM_ENCODING_DMG:
        encode_gameboy_obj(target, FLAG_DMG_PALETTE, style, obj, out);
        break;
    case OAM_ENCODING_CGB:
        encode_gameboy_obj(target, FLAG_CGB_PALETTE, style, obj, out);
        break;
    }
}

/* The left pixel of each pair goes in the low nibble. */
static void encode_nibble_row(const uint8_t *slots, uint8_t *out) {
    uint64_t row = load_le64(slots);
    row = (row | row >> 4) & 0x00FF00FF00FF00FFU;
    row = (row | row >> 8) & 0x0000FFFF0000FFFFU;
    row |= row >> 16;
    for (int i = 0; i < 4; i++) {
        out[i] = (uint8_t)(row >> 8 * i);
    }
}

/* The low plane, then the high one; bit 7 is the leftmost pixel. */
static void encode_planar_row(const uint8_t *slots, uint8_t *out) {
    for (int plane = 0; plane < 2; plane++) {
        unsigned bits = 0;
        for (int x = 0; x < TILE_SIDE; x++) {
            bits = bits << 1 | ((unsigned)slots[x] >> plane & 1);
        }
        out[plane] = (uint8_t)bits;
    }
}

void encode_tile(const Target *target, int bpp, const uint8_t *slots, int stride, uint8_t *out) {
    for (int y = 0; y < TILE_SIDE; y++) {
        switch (target->tile_encoding) {
        case TILE_ENCODING_LINEAR:
            if (bpp == 4) {
                encode_nibble_row(slots + y * stride, out + y * bpp);
            } else {
                memcpy(out + y * bpp, slots + y * stride, TILE_SIDE);
            }
            break;
        case TILE_ENCODING_PLANAR:
            encode_planar_row(slots + y * stride, out + y * bpp);
            break;
        }
    }
}

static unsigned encode_obp(const Rgb555 *colors) {
    unsigned value = 0;
    for (int slot = 1; slot < SHADE_COUNT; slot++) {
        for (int shade = 0; shade < SHADE_COUNT; shade++) {
            value |= colors[slot] == shade_color(shade) ? put((Field){2 * slot, 2}, shade) : 0;
        }
    }
    return value;
}

void encode_banks(const Target *target, const Rgb555 *colors, int bank_count, Buffer *out) {
    for (int bank = 0; bank < bank_count; bank++, colors += target->bank_size) {
        switch (target->bank_encoding) {
        case BANK_ENCODING_RGB555:
            for (int slot = 0; slot < target->bank_size; slot++) {
                buffer_add_le16(out, colors[slot]);
            }
            break;
        case BANK_ENCODING_REGISTER:
            buffer_add_u8(out, encode_obp(colors));
            break;
        }
    }
}
