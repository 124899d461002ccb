/* PNG's filters, bit packing and interlacing, undone by stb_image. */
#ifndef GBASPR_IMAGE_PNG_FILTERS_H
#define GBASPR_IMAGE_PNG_FILTERS_H

#include "base/buffer.h"
#include "base/numbers.h"

enum { PNG_GREY = 0, PNG_RGB = 2, PNG_INDEXED = 3, PNG_GREY_ALPHA = 4, PNG_RGBA = 6 };

typedef struct {
    int color_type, sample_bits, channels;
    bool interlaced;
} PngLayout;

/* Gives `out_channels` samples a pixel: the layout's, and perhaps an opaque alpha. A sample is a
 * byte, with greys scaled to 0-255, or a uint16_t at 16 bits. NULL if a row's filter is unknown. */
void *png_unfilter(Arena *arena, PngLayout layout, Size size, Buffer *rows, int out_channels);

#endif
