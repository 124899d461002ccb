/* Pixels to image files, in memory. */
#ifndef GBASPR_IMAGE_WRITE_H
#define GBASPR_IMAGE_WRITE_H

#include "base/buffer.h"
#include "base/numbers.h"
#include "base/rgb.h"

/* Either `colors`, or `indices` with a palette. */
typedef struct {
    Size size;
    const Rgba *colors;
    const uint8_t *indices;
    const Rgba *palette;
    int palette_size;
} Picture;

Bytes png_encode(Arena *arena, const Picture *picture);

/* For an indexed picture: 4 bits a pixel up to 16 colours, otherwise 8. */
Bytes bmp_encode(Arena *arena, const Picture *picture);

typedef struct {
    Picture picture; /* all frames have the first one's size and palette */
    int milliseconds;
} MovieFrame;

Bytes apng_encode(Arena *arena, const MovieFrame *frames, int count, bool loops);

#endif
