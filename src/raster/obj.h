/* OAM entries and palettes as the consoles read them. */
#ifndef GBASPR_RASTER_OBJ_H
#define GBASPR_RASTER_OBJ_H

#include "raster/raster.h"

typedef enum { RASTER_NORMAL, RASTER_BLEND, RASTER_WINDOW } RasterEffect;

/* From the screen to the texture, in 8.8 fixed point. */
typedef struct {
    int pa, pb, pc, pd;
} RasterMatrix;

enum { RASTER_MATRIX_ONE = 0x100 };

typedef struct {
    int x, y;       /* of the box; as decoded, the bare fields */
    Size size, box; /* they differ at double size */
    int tile;       /* the CGB's second bank is tiles 256-511 */
    int bank, bpp, priority;
    RasterEffect effect;
    bool hidden;
    bool prohibited; /* shape 3 or mode 3; such an OBJ is also `hidden` */
    bool flip_x, flip_y, mosaic, behind_bg, affine;
    int matrix_number;
    RasterMatrix matrix; /* as decoded, the identity */
} RasterObj;

/* The facts of a console that reading its memories takes. */
typedef struct {
    Size screen;
    Size wrap; /* the ranges of an entry's X and Y */
    int entry_count, entry_bytes;
    int vram_bytes, tile_count, tile_bytes;
    int bank_count, bank_size, bank_bytes;
} RasterFacts;

const RasterFacts *raster_facts(RasterConsole console);

RasterObj raster_decode_obj(const RasterMode *mode, const uint8_t *entry);
RasterMatrix raster_decode_matrix(const uint8_t *oam, int number);

/* The tile number at which the OBJ finds the tile in one of its columns and rows. */
static inline int raster_obj_tile(const RasterMode *mode, const RasterObj *obj, int column,
                                  int row) {
    if (obj->bpp == 2) {
        return obj->size.height == 16 ? (obj->tile & ~1) + row : obj->tile;
    }
    int step = obj->bpp >> 2;
    if (!mode->mapping_2d) {
        return (obj->tile + step * (row * (obj->size.width >> 3) + column)) & 1023;
    }
    int first = obj->tile & -step;
    return ((first + 32 * row) & 0x3E0) | ((first + step * column) & 31);
}

/* Where a tile lies in VRAM. */
static inline int raster_tile_offset(const RasterMode *mode, int tile) {
    return mode->console == RASTER_GBA ? tile * 32
                                       : (tile >> 8) * RASTER_CGB_BANK_BYTES + (tile & 255) * 16;
}

/* Writes `bank_size` colours for each bank, slot 0 too. */
void raster_decode_banks(RasterConsole console, const uint8_t *bytes, int bank_count,
                         RasterPixel *out);

/* What the OBJ takes from each GBA scanline that it touches. */
int raster_obj_cycles(const RasterObj *obj);

enum { RASTER_LINE_CYCLES = 1210, RASTER_HBLANK_FREE_CYCLES = 954, RASTER_GAMEBOY_LINE_OBJS = 10 };

#endif
