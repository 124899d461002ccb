/* The formulas are those of the W3C's "Compositing and Blending", in integers. */
#include "image/blend.h"

#include <stdlib.h>

#include "image/canvas.h"

/* A channel's step in the fixed-point parts, so that FULL stands for 255. */
enum { STEP = 1 << 20, FULL = 255 * STEP };

static int divide_255(int a, int b) {
    return a == 0 ? 0 : a >= b ? 255 : (a * 255 + b / 2) / b;
}

static int screen(int under, int top) {
    return under + top - multiply_255(under, top);
}

static int hard_light(int under, int top) {
    return top < 128 ? multiply_255(under, 2 * top) : screen(under, 2 * top - 255);
}

static int64_t square_root(int64_t value, int64_t above) {
    for (int64_t next; (next = (above + value / above) / 2) < above;) {
        above = next;
    }
    return above;
}

static int soft_light(int under, int top) {
    int64_t base = (int64_t)under * STEP;
    int64_t reach = top < 128    ? base * (255 - under) / 255
                    : under < 64 ? base * ((16 * under - 12 * 255) * under + 3 * 255 * 255) / 65025
                                 : square_root(base * FULL, FULL) - base;
    return (int)((base + reach * (2 * top - 255) / 255 + STEP / 2) / STEP);
}

static int blend_channel(BlendMode mode, int under, int top) {
    switch (mode) {
    case BLEND_MULTIPLY:
        return multiply_255(under, top);
    case BLEND_SCREEN:
        return screen(under, top);
    case BLEND_OVERLAY:
        return hard_light(top, under);
    case BLEND_DARKEN:
        return min_int(under, top);
    case BLEND_LIGHTEN:
        return max_int(under, top);
    case BLEND_DODGE:
        return divide_255(under, 255 - top);
    case BLEND_BURN:
        return 255 - divide_255(255 - under, top);
    case BLEND_HARD_LIGHT:
        return hard_light(under, top);
    case BLEND_SOFT_LIGHT:
        return soft_light(under, top);
    case BLEND_DIFFERENCE:
        return abs(under - top);
    case BLEND_EXCLUSION:
        return under + top - 2 * multiply_255(under, top);
    case BLEND_ADDITION:
        return min_int(under + top, 255);
    case BLEND_SUBTRACT:
        return max_int(under - top, 0);
    default:
        return divide_255(under, top);
    }
}

typedef struct {
    int channel[3];
} FineColor;

static FineColor fine(Rgba color) {
    return (FineColor){{color.r * STEP, color.g * STEP, color.b * STEP}};
}

static int lowest(FineColor color) {
    return min_int(color.channel[0], min_int(color.channel[1], color.channel[2]));
}

static int highest(FineColor color) {
    return max_int(color.channel[0], max_int(color.channel[1], color.channel[2]));
}

static int luminosity(FineColor color) {
    return (int)((30 * (int64_t)color.channel[0] + 59 * (int64_t)color.channel[1] +
                  11 * (int64_t)color.channel[2]) /
                 100);
}

/* Scales each channel's distance from `from` by `times / over`, and measures it from `to`. */
static FineColor stretched(FineColor color, int from, int to, int times, int over) {
    for (int i = 0; i < 3; i++) {
        color.channel[i] =
            to + (over ? (int)((int64_t)(color.channel[i] - from) * times / over) : 0);
    }
    return color;
}

static FineColor with_saturation_of(FineColor color, FineColor model) {
    return stretched(color, lowest(color), 0, highest(model) - lowest(model),
                     highest(color) - lowest(color));
}

static FineColor with_luminosity_of(FineColor color, FineColor model) {
    int light = luminosity(model);
    color = stretched(color, luminosity(color), light, 1, 1);
    if (lowest(color) < 0) {
        return stretched(color, light, light, light, light - lowest(color));
    }
    if (highest(color) > FULL) {
        return stretched(color, light, light, FULL - light, highest(color) - light);
    }
    return color;
}

static Rgba blend_hsl(BlendMode mode, Rgba under_color, Rgba top_color) {
    FineColor under = fine(under_color);
    FineColor top = fine(top_color);
    FineColor tint = mode == BLEND_HUE          ? with_saturation_of(top, under)
                     : mode == BLEND_SATURATION ? with_saturation_of(under, top)
                     : mode == BLEND_COLOR      ? top
                                                : under;
    FineColor mixed = with_luminosity_of(tint, mode == BLEND_LUMINOSITY ? top : under);
    uint8_t channel[3];
    for (int i = 0; i < 3; i++) {
        enum { LOST_IN_DIVISIONS = 16 };
        channel[i] = (uint8_t)clamp_int((mixed.channel[i] + LOST_IN_DIVISIONS) / STEP, 0, 255);
    }
    return (Rgba){channel[0], channel[1], channel[2], top_color.a};
}

static uint8_t towards(int from, int to, int share) {
    return (uint8_t)(from + multiply_255(to - from, share));
}

static Rgba mix(Rgba from, Rgba to, int share) {
    return (Rgba){towards(from.r, to.r, share), towards(from.g, to.g, share),
                  towards(from.b, to.b, share), from.a};
}

/* The mode counts for as much as there is something under it; the rest is drawn normally. */
static Rgba blend_pixel(BlendMode mode, Rgba under, Rgba top) {
    Rgba blended = blend_is_hsl(mode) ? blend_hsl(mode, under, top)
                                      : (Rgba){(uint8_t)blend_channel(mode, under.r, top.r),
                                               (uint8_t)blend_channel(mode, under.g, top.g),
                                               (uint8_t)blend_channel(mode, under.b, top.b), top.a};
    Rgba full = color_over(under, blended);
    return mix(mix(color_over(under, top), full, under.a), full, multiply_255(under.a, top.a));
}

bool blend_row(BlendMode mode, int opacity, const Rgba *top, Rgba *under, int count) {
    bool mixed = false;
    for (int x = 0; x < count; x++) {
        Rgba color = top[x];
        color.a = (uint8_t)multiply_255(color.a, opacity);
        if (!color.a) {
            continue;
        }
        bool covers = !under[x].a || (mode == BLEND_NORMAL && color.a == 255);
        mixed |= !covers || opacity < 255;
        under[x] = covers                 ? color
                   : mode == BLEND_NORMAL ? color_over(under[x], color)
                                          : blend_pixel(mode, under[x], color);
    }
    return mixed;
}
