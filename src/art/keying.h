/* A test for the pixels of one image that are clear. */
#ifndef GBASPR_ART_KEYING_H
#define GBASPR_ART_KEYING_H

#include <stdlib.h>

#include "image/image.h"

enum { NO_KEY = -1, MAGENTA = 0xFF00FF };

typedef struct {
    int least_alpha; /* that is drawn; 0 overlooks alpha */
    int color;       /* 0xRRGGBB or NO_KEY */
    int index;       /* or NO_KEY */
    int tolerance;   /* the most that a channel may differ from `color` */
} Keying;

/* The most that one channel differs. */
static inline int color_gap(Rgba a, Rgba b) {
    return max_int(abs(a.r - b.r), max_int(abs(a.g - b.g), abs(a.b - b.b)));
}

static inline bool keying_clears_color(Keying keying, Rgba color) {
    return color.a < keying.least_alpha ||
           (keying.color != NO_KEY &&
            color_gap(color, rgba_from_hex((unsigned)keying.color)) <= keying.tolerance);
}

/* `pixel` counts through all the frames. */
static inline bool keying_clears(Keying keying, const Image *image, int pixel) {
    return (image->indices && image->indices[pixel] == keying.index) ||
           keying_clears_color(keying, image_color(image, pixel));
}

#endif
