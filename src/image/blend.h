/* Aseprite's blend modes, with its rounding. */
#ifndef GBASPR_IMAGE_BLEND_H
#define GBASPR_IMAGE_BLEND_H

#include "base/rgb.h"

/* In the order of the file's numbers. */
typedef enum {
    BLEND_NORMAL,
    BLEND_MULTIPLY,
    BLEND_SCREEN,
    BLEND_OVERLAY,
    BLEND_DARKEN,
    BLEND_LIGHTEN,
    BLEND_DODGE,
    BLEND_BURN,
    BLEND_HARD_LIGHT,
    BLEND_SOFT_LIGHT,
    BLEND_DIFFERENCE,
    BLEND_EXCLUSION,
    BLEND_HUE,
    BLEND_SATURATION,
    BLEND_COLOR,
    BLEND_LUMINOSITY,
    BLEND_ADDITION,
    BLEND_SUBTRACT,
    BLEND_DIVIDE,
    BLEND_MODE_COUNT
} BlendMode;

/* Whether it works on whole colours rather than on each channel. */
static inline bool blend_is_hsl(BlendMode mode) {
    return mode >= BLEND_HUE && mode <= BLEND_LUMINOSITY;
}

/* Draws `top` onto `under`. Returns whether a colour came out that neither row had there. */
bool blend_row(BlendMode mode, int opacity, const Rgba *top, Rgba *under, int count);

#endif
