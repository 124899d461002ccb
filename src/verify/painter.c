#include "verify/painter.h"

#include <string.h>

/* An OBJ further than this from its frame is refused, which bounds the canvas. */
enum { REACH = 256 };

Painter *painter_new(Arena *arena, const Linked *linked) {
    Painter *painter = ARENA_NEW(arena, Painter, 1);
    painter->arena = arena;
    painter->linked = linked;
    return painter;
}

static const char *load_uploads(Painter *painter, const Linked *linked, LinkedUploads uploads) {
    painter->vram = linked->vram;
    if (uploads.count == 0) {
        return NULL;
    }
    if (!painter->streamed_vram) {
        painter->streamed_vram = arena_grow(painter->arena, NULL, 0, RASTER_VRAM_BYTES);
    }
    if (painter->streamed_home != linked) {
        painter->streamed_home = linked;
        painter->dirty_start = 0;
        painter->dirty_end = RASTER_VRAM_BYTES;
    }
    painter->vram = painter->streamed_vram;
    memcpy(painter->streamed_vram + painter->dirty_start, linked->vram + painter->dirty_start,
           (size_t)(painter->dirty_end - painter->dirty_start));
    painter->dirty_start = painter->dirty_end =
        raster_tile_offset(&linked->mode, uploads.items[0].tile);
    for (int i = 0; i < uploads.count; i++) {
        const LinkedUpload *upload = &uploads.items[i];
        int start = raster_tile_offset(&linked->mode, upload->tile);
        int end = min_int(start + upload->tiles * linked->facts->tile_bytes, RASTER_VRAM_BYTES);
        painter->dirty_start = min_int(painter->dirty_start, start);
        painter->dirty_end = max_int(painter->dirty_end, end);
        const char *fault = linked_copy(painter->arena, linked, upload, painter->streamed_vram);
        if (fault) {
            return text_format(painter->arena, "upload %d is bad: %s", i, fault);
        }
    }
    return NULL;
}

static const char *measure_area(Painter *painter, Size frame) {
    int left = 0, top = 0, right = frame.width, bottom = frame.height;
    for (int i = 0; i < painter->obj_count; i++) {
        const RasterObj *obj = &painter->objs[i];
        if (obj->x < -REACH || obj->x > frame.width + REACH || obj->y < -REACH ||
            obj->y > frame.height + REACH) {
            return text_format(painter->arena, "OBJ %d lies at pixel (%d, %d), far from the frame",
                               i, obj->x, obj->y);
        }
        left = min_int(left, obj->x);
        top = min_int(top, obj->y);
        right = max_int(right, obj->x + obj->box.width);
        bottom = max_int(bottom, obj->y + obj->box.height);
    }
    painter->area = (Rect){left, top, right - left, bottom - top};
    return NULL;
}

/* What the OBJ's place lacks to put its first opaque pixel within 256 of the frame's corner. */
static Point missing_wraps(const Painter *painter, const RasterObj *obj) {
    enum { MOST_PIXELS = 8 * 16 };
    uint8_t indices[MOST_PIXELS + RASTER_LAYER_SLACK] = {0}, states[sizeof indices] = {0};
    Size wrap = painter->linked->facts->wrap, box = obj->box;
    raster_draw_unclipped(&painter->linked->mode, painter->vram, obj,
                          (Rect){obj->x, obj->y, box.width, box.height},
                          (RasterLayer){indices, states});
    for (int i = 0; i < size_area(box); i++) {
        if (indices[i]) {
            Point pixel = {obj->x + i % box.width, obj->y + i / box.width};
            return (Point){(pixel.x & (wrap.width - 1)) - pixel.x,
                           (pixel.y & (wrap.height - 1)) - pixel.y};
        }
    }
    return (Point){0};
}

/* In a frame nearly 256 wide or high, one byte names both a place that juts out at one end and a
 * place that juts out at the other. The console draws both alike. */
static void settle_wraps(Painter *painter, Size frame) {
    const Linked *linked = painter->linked;
    int longest = linked->facts->wrap.height - 2 * linked->mode.obj_height;
    if (!linked->format.wraps_positions || max_int(frame.width, frame.height) <= longest) {
        return;
    }
    for (RasterObj *obj = painter->objs; obj < painter->objs + painter->obj_count; obj++) {
        Point wraps = missing_wraps(painter, obj);
        obj->x += wraps.x;
        obj->y += wraps.y;
    }
}

const char *painter_load(Painter *painter, const LinkedSprite *sprite, int frame) {
    const LinkedFrame *listed = &sprite->frames[frame];
    for (int i = 0; i < listed->obj_count; i++) {
        painter->objs[i] = listed->objs[i];
    }
    painter->obj_count = listed->obj_count;
    painter->obj_tiles = listed->obj_tiles;
    const char *fault = load_uploads(painter, sprite->home, listed->uploads);
    if (fault) {
        return fault;
    }
    settle_wraps(painter, sprite->art->frames.size);
    return measure_area(painter, sprite->art->frames.size);
}

static void clear_layer(Painter *painter) {
    int plane = painter->area.width * painter->area.height + RASTER_LAYER_SLACK;
    if (plane > painter->capacity) {
        int capacity = max_int(plane, 2 * painter->capacity);
        painter->layer.indices = arena_grow(painter->arena, painter->layer.indices,
                                            2 * (size_t)painter->capacity, 2 * (size_t)capacity);
        painter->capacity = capacity;
    }
    painter->layer.states = painter->layer.indices + plane;
    memset(painter->layer.indices, 0, 2 * (size_t)plane);
}

void painter_draw(Painter *painter, const LinkedSprite *sprite) {
    clear_layer(painter);
    for (int i = 0; i < painter->obj_count; i++) {
        RasterObj obj = painter->objs[i];
        if (sprite->spec->style.mode == OBJ_WINDOW && obj.effect == RASTER_WINDOW) {
            obj.effect = RASTER_NORMAL;
        }
        const uint8_t *vram = painter->obj_tiles ? painter->obj_tiles[i] : painter->vram;
        raster_draw_unclipped(&painter->linked->mode, vram, &obj, painter->area, painter->layer);
    }
}

void painter_show(Painter *painter, const LinkedSprite *sprite, int frame) {
    if (painter_load(painter, sprite, frame)) {
        Size size = sprite->art->frames.size;
        painter->obj_count = 0;
        painter->area = (Rect){0, 0, size.width, size.height};
    }
    painter_draw(painter, sprite);
}

static void spread_colors(const Linked *linked, const LinkedSprite *sprite,
                          const RasterPixel *banks, RasterPixel *out) {
    int bank_size = linked->facts->bank_size;
    for (int i = 0; i < MAX_PALETTE_SIZE; i++) {
        out[i] = UNLOADED_COLOR;
    }
    memcpy(out + sprite->bank * bank_size, banks,
           (size_t)(sprite->banks * bank_size) * sizeof *out);
    out[0] = RASTER_CLEAR;
}

void sprite_colors_at(const Linked *linked, const LinkedSprite *sprite, int bank,
                      RasterPixel out[MAX_PALETTE_SIZE]) {
    spread_colors(linked, sprite, sprite->home->colors + bank * linked->facts->bank_size, out);
}

void sprite_colors(const Linked *linked, const LinkedSprite *sprite, int variant,
                   RasterPixel out[MAX_PALETTE_SIZE]) {
    if (variant == NO_VARIANT) {
        sprite_colors_at(linked, sprite, sprite->bank, out);
    } else {
        spread_colors(linked, sprite, sprite->variants[variant].colors, out);
    }
}

/* The cost only rises where an OBJ starts, so those lines are the ones to try. */
BusiestLine find_busiest_line(const Linked *linked, const RasterObj *objs, int count) {
    BusiestLine busiest = {0};
    for (int i = 0; i < count; i++) {
        int line = objs[i].y, cost = 0;
        for (const RasterObj *obj = objs; obj < objs + count; obj++) {
            if (line >= obj->y && line < obj->y + obj->box.height) {
                cost += line_cost(linked, obj);
            }
        }
        if (cost > busiest.cost || (cost == busiest.cost && line < busiest.line)) {
            busiest = (BusiestLine){line, cost};
        }
    }
    return busiest;
}
