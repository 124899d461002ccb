/* Draws one frame after another from the emitted files, unclipped. */
#ifndef GBASPR_VERIFY_PAINTER_H
#define GBASPR_VERIFY_PAINTER_H

#include "raster/layer.h"
#include "verify/linked.h"

enum { NO_VARIANT = -1 };

typedef struct {
    Arena *arena;
    const Linked *linked;

    /* The frame that was loaded last, in its own coordinates. */
    RasterObj objs[MAX_FRAME_OBJS];
    int obj_count;
    Rect area; /* holds the frame and all its OBJs */
    const uint8_t *vram;
    const uint8_t *const *obj_tiles; /* NULL, or what each OBJ reads in place of `vram` */
    RasterLayer layer;               /* shows `area` once it is drawn */

    const Linked *streamed_home; /* whose VRAM `streamed_vram` is a copy of */
    uint8_t *streamed_vram;
    int dirty_start, dirty_end; /* the bytes in which that differs from the sheet's */
    int capacity;               /* of each of the layer's planes */
} Painter;

Painter *painter_new(Arena *arena, const Linked *linked);

/* Takes back the last frame's uploads, and makes this one's. Returns NULL, or a clause that says
 * why the frame cannot be shown. */
const char *painter_load(Painter *painter, const LinkedSprite *sprite, int frame);

/* Draws `objs` in their present order. The OBJs of a window sprite show their colours. */
void painter_draw(Painter *painter, const LinkedSprite *sprite);

/* A row of the frame as indices into `sprite_colors`. */
static inline const uint8_t *painter_row(const Painter *painter, int y) {
    return painter->layer.indices + (y - painter->area.y) * painter->area.width - painter->area.x;
}

/* For verified files: loads and draws a frame. */
void painter_show(Painter *painter, const LinkedSprite *sprite, int frame);

/* The colour of each index: the sprite's own banks, or a variant's. */
void sprite_colors(const Linked *linked, const LinkedSprite *sprite, int variant,
                   RasterPixel out[MAX_PALETTE_SIZE]);

/* The same for OBJs that have been moved from the sprite's banks to those from `bank` on. */
void sprite_colors_at(const Linked *linked, const LinkedSprite *sprite, int bank,
                      RasterPixel out[MAX_PALETTE_SIZE]);

/* In cycles on the GBA, and in OBJs on the Game Boy. */
static inline int line_cost(const Linked *linked, const RasterObj *obj) {
    return linked->mode.console == RASTER_GBA ? raster_obj_cycles(obj) : 1;
}

static inline int line_budget(const Linked *linked) {
    return linked->mode.console == RASTER_GBA ? RASTER_LINE_CYCLES : RASTER_GAMEBOY_LINE_OBJS;
}

typedef struct {
    int line; /* from the frame's top */
    int cost; /* the sum of `line_cost` */
} BusiestLine;

BusiestLine find_busiest_line(const Linked *linked, const RasterObj *objs, int count);

#endif
