#include "verify/painter.h"

#include <string.h>

/* An OBJ further than this from its frame is refused, which bounds the canvas. */
enum { REACH = 256 };

Painter *painter_new(Arena *arena, const Index *index) {
    Painter *painter = ARENA_NEW(arena, Painter, 1);
    painter->arena = arena;
    painter->index = index;
    return painter;
}

/* The number nearest to `hint` that wraps to `field`. */
static int unwrap(int field, int hint, int range) {
    return hint + ((field - hint + range / 2) & (range - 1)) - range / 2;
}

void frame_objs(const Index *index, const IndexSprite *sprite, int frame, RasterObj *out) {
    const IndexFrame *listed = &sprite->frames[frame];
    const RasterFacts *facts = index->facts;
    for (int i = 0; i < listed->objs; i++) {
        size_t at = (size_t)(listed->oam + i) * (size_t)facts->entry_bytes;
        RasterObj obj = raster_decode_obj(&index->mode, index->evidence->oam.content.data + at);
        obj.x = sprite->origin.x + unwrap(obj.x, listed->offsets[i].x, facts->wrap.width);
        obj.y = sprite->origin.y + unwrap(obj.y, listed->offsets[i].y, facts->wrap.height);
        out[i] = obj;
    }
}

static const char *load_uploads(Painter *painter, IndexUploads uploads) {
    const Index *index = painter->index;
    painter->vram = index->vram;
    if (uploads.count == 0) {
        return NULL;
    }
    if (!painter->streamed_vram) {
        painter->streamed_vram = arena_grow(painter->arena, NULL, 0, RASTER_VRAM_BYTES);
        painter->dirty_end = RASTER_VRAM_BYTES;
    }
    painter->vram = painter->streamed_vram;
    memcpy(painter->streamed_vram + painter->dirty_start, index->vram + painter->dirty_start,
           (size_t)(painter->dirty_end - painter->dirty_start));
    painter->dirty_start = painter->dirty_end =
        raster_tile_offset(&index->mode, uploads.items[0].tile);
    for (int i = 0; i < uploads.count; i++) {
        const IndexUpload *upload = &uploads.items[i];
        int start = raster_tile_offset(&index->mode, upload->tile);
        int end = min_int(start + upload->tiles * index->facts->tile_bytes, RASTER_VRAM_BYTES);
        painter->dirty_start = min_int(painter->dirty_start, start);
        painter->dirty_end = max_int(painter->dirty_end, end);
        const char *fault = index_upload(painter->arena, index, upload, painter->streamed_vram);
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

const char *painter_load(Painter *painter, const IndexSprite *sprite, int frame) {
    const Index *index = painter->index;
    const IndexFrame *listed = &sprite->frames[frame];
    const OutputFile *oam = &index->evidence->oam;
    size_t entries = oam->content.size / (size_t)index->facts->entry_bytes;
    if (listed->objs > 0 && (size_t)listed->oam + (size_t)listed->objs > entries) {
        return text_format(painter->arena, "its OBJs run past the end of %s", oam->path);
    }
    frame_objs(index, sprite, frame, painter->objs);
    painter->obj_count = listed->objs;
    const char *fault = load_uploads(painter, listed->uploads);
    return fault ? fault : measure_area(painter, sprite->art->frames.size);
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

void painter_draw(Painter *painter, const IndexSprite *sprite) {
    clear_layer(painter);
    for (int i = 0; i < painter->obj_count; i++) {
        RasterObj obj = painter->objs[i];
        if (sprite->spec->style.mode == OBJ_WINDOW && obj.effect == RASTER_WINDOW) {
            obj.effect = RASTER_NORMAL;
        }
        raster_draw_unclipped(&painter->index->mode, painter->vram, &obj, painter->area,
                              painter->layer);
    }
}

void painter_show(Painter *painter, const IndexSprite *sprite, int frame) {
    if (painter_load(painter, sprite, frame)) {
        Size size = sprite->art->frames.size;
        painter->obj_count = 0;
        painter->area = (Rect){0, 0, size.width, size.height};
    }
    painter_draw(painter, sprite);
}

static void spread_colors(const Index *index, const IndexSprite *sprite, const RasterPixel *banks,
                          RasterPixel *out) {
    int bank_size = index->facts->bank_size;
    for (int i = 0; i < MAX_PALETTE_SIZE; i++) {
        out[i] = UNLOADED_COLOR;
    }
    memcpy(out + sprite->bank * bank_size, banks,
           (size_t)(sprite->banks * bank_size) * sizeof *out);
    out[0] = RASTER_CLEAR;
}

void sprite_colors_at(const Index *index, const IndexSprite *sprite, int bank,
                      RasterPixel out[MAX_PALETTE_SIZE]) {
    spread_colors(index, sprite, index->colors + bank * index->facts->bank_size, out);
}

void sprite_colors(const Index *index, const IndexSprite *sprite, int variant,
                   RasterPixel out[MAX_PALETTE_SIZE]) {
    if (variant == NO_VARIANT) {
        sprite_colors_at(index, sprite, sprite->bank, out);
    } else {
        spread_colors(index, sprite, sprite->variants[variant].colors, out);
    }
}

/* The cost only rises where an OBJ starts, so those lines are the ones to try. */
BusiestLine find_busiest_line(const Index *index, const RasterObj *objs, int count) {
    BusiestLine busiest = {0};
    for (int i = 0; i < count; i++) {
        int line = objs[i].y, cost = 0;
        for (const RasterObj *obj = objs; obj < objs + count; obj++) {
            if (line >= obj->y && line < obj->y + obj->box.height) {
                cost += line_cost(index, obj);
            }
        }
        if (cost > busiest.cost || (cost == busiest.cost && line < busiest.line)) {
            busiest = (BusiestLine){line, cost};
        }
    }
    return busiest;
}
