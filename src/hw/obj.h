/* One hardware OBJ, before it is encoded, and the facts about it that need no encoding. */
#ifndef GBASPR_HW_OBJ_H
#define GBASPR_HW_OBJ_H

#include "base/numbers.h"

typedef enum { OBJ_NORMAL, OBJ_BLEND, OBJ_WINDOW } ObjMode;
typedef enum { AFFINE_OFF, AFFINE_ON, AFFINE_DOUBLE } Affine;

/* The attributes that all of a sprite's OBJs have in common. */
typedef struct {
    int bpp, priority;
    ObjMode mode;
    Affine affine;
    bool mosaic, behind_bg;
} ObjStyle;

typedef struct {
    int x, y; /* of its box, from the sprite's origin; a double-size box is twice `size` */
    Size size;
    int tile, bank; /* with the sheet's bases */
    bool flip_x, flip_y;
} Obj;

/* What an OBJ costs each scanline that it touches, against `cycles_per_line`. */
int obj_line_cycles(const ObjStyle *style, Size size);

/* Where its own pixels lie, which at double size is the middle of its box. */
Rect obj_upright_box(const ObjStyle *style, const Obj *obj);

#endif
