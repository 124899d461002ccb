/* Tiles, palettes and OAM entries as the consoles store them. Verification must not use these. */
#ifndef GBASPR_HW_ENCODE_H
#define GBASPR_HW_ENCODE_H

#include "base/buffer.h"
#include "base/rgb.h"
#include "hw/target.h"

typedef enum { OBJ_NORMAL, OBJ_BLEND, OBJ_WINDOW } ObjMode;
typedef enum { AFFINE_OFF, AFFINE_ON, AFFINE_DOUBLE } Affine;

/* The attributes that all of a sprite's OBJs have in common. */
typedef struct {
    int bpp, priority;
    ObjMode mode;
    Affine affine;
    bool mosaic, behind_bg;
} ObjStyle;

/* One hardware OBJ. */
typedef struct {
    int x, y; /* of its box, from the sprite's origin; a double-size box is twice `size` */
    Size size;
    int tile, bank; /* with the sheet's bases */
    bool flip_x, flip_y;
} Obj;

void encode_obj(const Target *target, const ObjStyle *style, const Obj *obj, Buffer *out);

/* Writes the `8 * bpp` bytes of the tile whose rows of slots start `stride` apart. */
void encode_tile(const Target *target, int bpp, const uint8_t *slots, int stride, uint8_t *out);

/* Adds `bank_count` whole banks. On a screen of shades each colour must be a `shade_color`. */
void encode_banks(const Target *target, const Rgb555 *colors, int bank_count, Buffer *out);

/* The grey that stands for a DMG shade, where 0 is the lightest and 3 the darkest. */
Rgb555 shade_color(int shade);

/* What an OBJ costs each scanline that it touches, against `cycles_per_line`. */
int obj_line_cycles(const ObjStyle *style, Size size);

/* Where its own pixels lie, which at double size is the middle of its box. */
Rect obj_upright_box(const ObjStyle *style, const Obj *obj);

#endif
