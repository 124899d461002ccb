/* Colours as images and consoles hold them. */
#ifndef GBASPR_BASE_RGB_H
#define GBASPR_BASE_RGB_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint8_t r, g, b, a;
} Rgba;

/* R | G << 5 | B << 10 */
typedef uint16_t Rgb555;

enum { RGB555_COUNT = 1 << 15, MAX_PALETTE_SIZE = 256 };

static inline Rgb555 rgb555_from_rgba(Rgba color) {
    return (Rgb555)(color.r >> 3 | (color.g >> 3) << 5 | (color.b >> 3) << 10);
}

static inline uint8_t channel_widen(unsigned five_bits) {
    return (uint8_t)(five_bits << 3 | five_bits >> 2);
}

static inline Rgba rgba_from_rgb555(Rgb555 color) {
    return (Rgba){channel_widen(color & 31U), channel_widen(color >> 5 & 31U),
                  channel_widen(color >> 10 & 31U), 255};
}

/* 0xRRGGBB, which prints with "#%06x". */
static inline unsigned rgba_hex(Rgba color) {
    return (unsigned)color.r << 16 | (unsigned)color.g << 8 | color.b;
}

static inline Rgba rgba_from_hex(unsigned hex) {
    return (Rgba){(uint8_t)(hex >> 16), (uint8_t)(hex >> 8), (uint8_t)hex, 255};
}

#endif
