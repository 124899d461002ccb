/* Björn Ottosson's OKLab colour space in fixed point, where distance follows what the eye sees. */
#ifndef GBASPR_QUANTIZE_OKLAB_H
#define GBASPR_QUANTIZE_OKLAB_H

#include "base/rgb.h"

enum { LAB_WHITE = 1 << 14 };

/* `l` runs from 0 to LAB_WHITE; `a` and `b` stay within a third of that, either way. */
typedef struct {
    int16_t l, a, b;
} Lab;

Lab lab_from_rgba(Rgba color);

static inline Lab lab_from_rgb555(Rgb555 color) {
    return lab_from_rgba(rgba_from_rgb555(color));
}

/* Squared. */
static inline int32_t lab_distance(Lab from, Lab to) {
    int l = from.l - to.l, a = from.a - to.a, b = from.b - to.b;
    return l * l + a * a + b * b;
}

/* A total order of colours: the lighter has the lesser key. */
static inline int light_first_key(Rgb555 color) {
    return (LAB_WHITE - lab_from_rgb555(color).l) * RGB555_COUNT + color;
}

/* The grey that is as light as `color`. */
Rgba lab_grey_of(Rgba color);

#endif
