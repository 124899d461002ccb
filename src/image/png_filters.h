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

/* The size of the inflated data. */
int64_t png_filtered_bytes(PngLayout layout, Size size);

/* Gives `out_channels` samples a pixel: the layout's, and perhaps an opaque alpha. `out_bits` is
 * the layout's, or 8 for 16. A sample is a uint16_t at 16 bits, and otherwise a byte with greys
 * scaled to 0-255. NULL if a row's filter is unknown. It may overwrite `rows`. */
void *png_unfilter(Arena *arena, PngLayout layout, Size size, Buffer *rows, int out_channels,
                   int out_bits);

#endif
