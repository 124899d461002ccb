/* What OAM entries say beside their pixels, against the sheet and the index. */
#include "verify/checks.h"

char *frame_fault(Arena *arena, const IndexSprite *sprite, int frame, const char *format, ...) {
    Buffer text = {.arena = arena};
    buffer_format(&text, "sprite `%s`, frame %d: ", sprite->spec->name.text, frame);
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&text, format, arguments);
    va_end(arguments);
    return buffer_text(&text);
}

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

static const char *obj_fault(Arena *arena, const IndexSprite *sprite, const RasterObj *obj,
                             Point offset) {
    if (obj->hidden) {
        return obj->prohibited ? "has a prohibited shape or mode" : "is hidden";
    }
    if (obj->x - sprite->origin.x != offset.x || obj->y - sprite->origin.y != offset.y) {
        return text_format(arena, "is at pixel (%d, %d) by the index's `offsets`",
                           sprite->origin.x + offset.x, sprite->origin.y + offset.y);
    }
    const char *key = broken_key(obj, &sprite->spec->style);
    if (key) {
        return text_format(arena, "does not have the sheet's `%s`", key);
    }
    return obj->matrix_number != 0 ? "does not select matrix 0" : NULL;
}

const char *check_entries(const Painter *painter, const IndexSprite *sprite, int frame) {
    for (int i = 0; i < painter->obj_count; i++) {
        const RasterObj *obj = &painter->objs[i];
        const char *fault =
            obj_fault(painter->arena, sprite, obj, sprite->frames[frame].offsets[i]);
        if (fault) {
            return frame_fault(painter->arena, sprite, frame, "OBJ %d, at pixel (%d, %d), %s", i,
                               obj->x, obj->y, fault);
        }
    }
    if (painter->index->mode.console == RASTER_GBA ||
        painter->obj_count <= RASTER_GAMEBOY_LINE_OBJS) {
        return NULL;
    }
    BusiestLine busiest = find_busiest_line(painter->index, painter->objs, painter->obj_count);
    if (busiest.cost > RASTER_GAMEBOY_LINE_OBJS) {
        return frame_fault(painter->arena, sprite, frame,
                           "line %d has %d OBJs, and the console draws only %d", busiest.line,
                           busiest.cost, RASTER_GAMEBOY_LINE_OBJS);
    }
    return NULL;
}
