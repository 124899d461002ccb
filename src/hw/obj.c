#include "hw/obj.h"

int obj_line_cycles(const ObjStyle *style, Size size) {
    if (style->affine == AFFINE_OFF) {
        return size.width;
    }
    return 10 + 2 * size.width * (style->affine == AFFINE_DOUBLE ? 2 : 1);
}

Rect obj_upright_box(const ObjStyle *style, const Obj *obj) {
    Rect box = {obj->x, obj->y, obj->size.width, obj->size.height};
    if (style->affine == AFFINE_DOUBLE) {
        box.x += box.width / 2;
        box.y += box.height / 2;
    }
    return box;
}
