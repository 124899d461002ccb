#include "verify/entries.h"

/* The sheet key that the entry does not honour, or NULL. */
static const char *broken_key(const RasterObj *obj, const ObjStyle *style) {
    static const RasterEffect effects[] = {
        [OBJ_NORMAL] = RASTER_NORMAL, [OBJ_BLEND] = RASTER_BLEND, [OBJ_WINDOW] = RASTER_WINDOW};
    if (obj->bpp != style->bpp) {
        return "bpp";
    }
    if (obj->affine != (style->affine != AFFINE_OFF) ||
        size_equal(obj->box, obj->size) == (style->affine == AFFINE_DOUBLE)) {
        return "affine";
    }
    if (obj->effect != effects[style->mode]) {
        return "mode";
    }
    if (obj->priority != style->priority) {
        return "priority";
    }
    if (obj->mosaic != style->mosaic) {
        return "mosaic";
    }
    return obj->behind_bg != style->behind_bg ? "behind_bg" : NULL;
}

static const char *obj_fault(Arena *arena, const LinkedSprite *sprite, const RasterObj *obj) {
    if (obj->hidden) {
        return obj->prohibited ? "has a prohibited shape or mode" : "is hidden";
    }
    const char *key = broken_key(obj, &sprite->spec->style);
    if (key) {
        return text_format(arena, "does not have the sheet's `%s`", key);
    }
    return obj->matrix_number != 0 ? "does not select matrix 0" : NULL;
}

const char *check_entries(const Painter *painter, const LinkedSprite *sprite, int frame) {
    if (sprite->frames[frame].conflict) {
        return frame_fault(painter->arena, sprite, frame, "%s", sprite->frames[frame].conflict);
    }
    for (int i = 0; i < painter->obj_count && !painter->linked->format.lacks_styles; i++) {
        const RasterObj *obj = &painter->objs[i];
        const char *fault = obj_fault(painter->arena, sprite, obj);
        if (fault) {
            return frame_fault(painter->arena, sprite, frame, "OBJ %d, at pixel (%d, %d), %s", i,
                               obj->x, obj->y, fault);
        }
    }
    if (painter->linked->mode.console == RASTER_GBA ||
        painter->obj_count <= RASTER_GAMEBOY_LINE_OBJS) {
        return NULL;
    }
    BusiestLine busiest = find_busiest_line(painter->linked, painter->objs, painter->obj_count);
    if (busiest.cost > RASTER_GAMEBOY_LINE_OBJS) {
        return frame_fault(painter->arena, sprite, frame,
                           "line %d has %d OBJs, and the console draws only %d", busiest.line,
                           busiest.cost, RASTER_GAMEBOY_LINE_OBJS);
    }
    return NULL;
}
