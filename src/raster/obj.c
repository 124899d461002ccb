#include "raster/obj.h"

const RasterFacts *raster_facts(RasterConsole console) {
    static const RasterFacts facts[] = {
        [RASTER_GBA] = {{240, 160}, {512, 256}, 128, 8, RASTER_VRAM_BYTES, 1024, 32, 16, 16, 32},
        [RASTER_DMG] = {{160, 144}, {256, 256}, 40, 4, RASTER_CGB_BANK_BYTES, 256, 16, 2, 4, 1},
        [RASTER_CGB] = {{160, 144}, {256, 256}, 40, 4, 2 * RASTER_CGB_BANK_BYTES, 512, 16, 8, 4, 8},
    };
    return &facts[console];
}

Size raster_screen_size(RasterConsole console) {
    return raster_facts(console)->screen;
}

static int bits(unsigned word, int lowest, int count) {
    return (int)(word >> lowest & ((1U << count) - 1));
}

static Size gba_obj_size(int shape, int size) {
    static const Size wide[] = {{16, 8}, {32, 8}, {32, 16}, {64, 32}};
    switch (shape) {
    case 1:
        return wide[size];
    case 2:
        return (Size){wide[size].height, wide[size].width};
    default:
        return (Size){8 << size, 8 << size};
    }
}

static RasterObj decode_gba_obj(const uint8_t *entry) {
    unsigned attr0 = load_le16(entry), attr1 = load_le16(entry + 2), attr2 = load_le16(entry + 4);
    int effect = bits(attr0, 10, 2), shape = bits(attr0, 14, 2);
    bool affine = bits(attr0, 8, 1), switched_off = !affine && bits(attr0, 9, 1);
    bool prohibited = !switched_off && (effect == 3 || shape == 3);
    Size size = gba_obj_size(shape, bits(attr1, 14, 2));
    int doubling = affine ? bits(attr0, 9, 1) : 0;
    return (RasterObj){
        .x = bits(attr1, 0, 9),
        .y = bits(attr0, 0, 8),
        .size = size,
        .box = {size.width << doubling, size.height << doubling},
        .tile = bits(attr2, 0, 10),
        .bank = bits(attr0, 13, 1) ? 0 : bits(attr2, 12, 4),
        .bpp = bits(attr0, 13, 1) ? 8 : 4,
        .priority = bits(attr2, 10, 2),
        .effect = effect == 3 ? RASTER_NORMAL : (RasterEffect)effect,
        .hidden = switched_off || prohibited,
        .prohibited = prohibited,
        .flip_x = !affine && bits(attr1, 12, 1),
        .flip_y = !affine && bits(attr1, 13, 1),
        .mosaic = bits(attr0, 12, 1),
        .affine = affine,
        .matrix_number = affine ? bits(attr1, 9, 5) : 0,
        .matrix = {RASTER_MATRIX_ONE, 0, 0, RASTER_MATRIX_ONE},
    };
}

static RasterObj decode_gameboy_obj(const RasterMode *mode, const uint8_t *entry) {
    unsigned flags = entry[3];
    bool color = mode->console == RASTER_CGB;
    Size size = {8, mode->obj_height == 16 ? 16 : 8};
    return (RasterObj){
        .x = entry[1],
        .y = entry[0],
        .size = size,
        .box = size,
        .tile = entry[2] | (color ? bits(flags, 3, 1) << 8 : 0),
        .bank = color ? bits(flags, 0, 3) : bits(flags, 4, 1),
        .bpp = 2,
        .flip_x = bits(flags, 5, 1),
        .flip_y = bits(flags, 6, 1),
        .behind_bg = bits(flags, 7, 1),
    };
}

RasterObj raster_decode_obj(const RasterMode *mode, const uint8_t *entry) {
    return mode->console == RASTER_GBA ? decode_gba_obj(entry) : decode_gameboy_obj(mode, entry);
}

/* A matrix is spread over the fourth halfwords of four entries. */
RasterMatrix raster_decode_matrix(const uint8_t *oam, int number) {
    int cells[4];
    for (int i = 0; i < 4; i++) {
        cells[i] = (int)(load_le16(oam + (4 * number + i) * 8 + 6) ^ 0x8000) - 0x8000;
    }
    return (RasterMatrix){cells[0], cells[1], cells[2], cells[3]};
}

void raster_decode_banks(RasterConsole console, const uint8_t *bytes, int bank_count,
                         RasterPixel *out) {
    static const unsigned shades[] = {0x7FFF, 0x56B5, 0x294A, 0x0000};
    for (int i = 0; i < bank_count * raster_facts(console)->bank_size; i++) {
        unsigned color = console == RASTER_DMG ? shades[bits(bytes[i / 4], i % 4 * 2, 2)]
                                               : load_le16(bytes + 2 * i);
        out[i] = (RasterPixel)(color | RASTER_OPAQUE);
    }
}

int raster_obj_cycles(const RasterObj *obj) {
    return obj->affine ? 10 + 2 * obj->box.width : obj->box.width;
}
