/* Pixels in 8-bit colour, of one picture or of several. */
#ifndef GBASPR_BASE_FRAMES_H
#define GBASPR_BASE_FRAMES_H

#include "base/numbers.h"
#include "base/rgb.h"

/* Equally sized frames, one after another, each row by row. Every alpha is 0 or 255. */
typedef struct {
    Size size;
    int count;
    const uint8_t *indices; /* into `palette`; NULL for true colour */
    const Rgba *colors;     /* NULL for indexed art */
    const Rgba *palette;    /* 256 entries, of which the file had `palette_size` */
    int palette_size;
} Frames;

static inline int frames_area(const Frames *frames) {
    return frames->size.width * frames->size.height;
}

static inline int frames_pixel_count(const Frames *frames) {
    return frames->count * frames_area(frames);
}

/* `pixel` counts through all the frames. */
static inline Rgba frames_color(const Frames *frames, int pixel) {
    return frames->indices ? frames->palette[frames->indices[pixel]] : frames->colors[pixel];
}

/* The opaque ones, at five bits a channel. */
int frames_count_colors(const Frames *frames);

/* How a pixel is drawn whose colour a palette lacks. */
typedef enum { DITHER_NONE, DITHER_ORDERED, DITHER_DIFFUSION } Dither;

#endif
