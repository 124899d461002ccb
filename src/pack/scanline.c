#include "pack/scanline.h"

static int box_height(const ObjStyle *style, const Obj *obj) {
    return obj->size.height * (style->affine == AFFINE_DOUBLE ? 2 : 1);
}

/* The cost only rises where an OBJ begins, so the busiest line is the top of one. */
static LineCost busiest_line(const Target *target, const ObjStyle *style, const Obj *objs,
                             int count) {
    LineCost worst = {0};
    for (int i = 0; i < count; i++) {
        int line = objs[i].y;
        int cost = 0;
        for (const Obj *obj = objs; obj < objs + count; obj++) {
            if (obj->y <= line && line < obj->y + box_height(style, obj)) {
                cost += target->cycles_per_line ? obj_line_cycles(style, obj->size) : 1;
            }
        }
        if (cost > worst.cost || (cost == worst.cost && line < worst.line)) {
            worst = (LineCost){.line = line, .cost = cost};
        }
    }
    return worst;
}

bool scanline_check(Context *context, const Packed *packed, PackedSprite *sprite) {
    const Target *target = packed->sheet->target;
    const SpriteSpec *spec = sprite->spec;
    LineCost *worst = &sprite->worst_line;
    for (int frame = 0; frame < sprite->frame_count; frame++) {
        Span objs = sprite->frames[frame].objs;
        LineCost line = busiest_line(target, &spec->style, packed->objs + objs.first, objs.count);
        if (line.cost > worst->cost) {
            *worst = (LineCost){frame, line.line + sprite->art->origin.y, line.cost};
        }
    }
    if (target->objs_per_line && worst->cost > target->objs_per_line) {
        diag_error(context->diags, spec->name.at,
                   "sprite `%s`, frame %d needs %d OBJs on line %d, but the console draws %d",
                   spec->name.text, worst->frame, worst->cost, worst->line, target->objs_per_line);
        return diag_note(context->diags, "narrow the art there, or use fewer colours on that line");
    }
    if (target->cycles_per_line && worst->cost > target->cycles_per_line) {
        diag_warning(context->diags, spec->name.at,
                     "sprite `%s`, frame %d costs %d cycles on line %d, but a scanline has %d",
                     spec->name.text, worst->frame, worst->cost, worst->line,
                     target->cycles_per_line);
        diag_note(context->diags, "the console would drop its last OBJs there; %s",
                  spec->style.affine == AFFINE_OFF
                      ? "use fewer `banks`, or narrow the art"
                      : "an affine OBJ costs twice its width, and a double-size one four times");
    }
    return true;
}
