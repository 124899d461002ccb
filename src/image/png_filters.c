#include "image/png_filters.h"

#include <stdlib.h>

#include "base/text.h"

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_PNG
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_NO_SIMD
/* The compiler reports the static functions that stay unused at the end of this file. */
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb_image.h>

static int pass_count(PngLayout layout) {
    return layout.interlaced ? 7 : 1;
}

/* In bytes after the filter's, by rows. */
static Size pass_size(PngLayout layout, Size size, int pass) {
    static const Rect adam7[] = {{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                                 {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};
    Rect steps = layout.interlaced ? adam7[pass] : (Rect){0, 0, 1, 1};
    int columns = divide_up(size.width - steps.x, steps.width);
    return (Size){divide_up(columns * layout.channels * layout.sample_bits, 8),
                  columns ? divide_up(size.height - steps.y, steps.height) : 0};
}

int64_t png_filtered_bytes(PngLayout layout, Size size) {
    int64_t total = 0;
    for (int pass = 0; pass < pass_count(layout); pass++) {
        Size bytes = pass_size(layout, size, pass);
        total += (int64_t)bytes.height * (1 + bytes.width);
    }
    return total;
}

/* A filter never mixes high bytes with low ones, so the high ones alone are a valid picture. */
static void drop_low_bytes(PngLayout layout, Size size, Buffer *rows) {
    const uint8_t *from = rows->data;
    uint8_t *to = rows->data;
    for (int pass = 0; pass < pass_count(layout); pass++) {
        Size bytes = pass_size(layout, size, pass);
        for (int y = 0; y < bytes.height; y++) {
            *to++ = *from++;
            for (int x = 0; x < bytes.width; x += 2, from += 2) {
                *to++ = *from;
            }
        }
    }
    rows->size = (size_t)(to - rows->data);
}

static void release_pixels(void *png) {
    free(((stbi__png *)png)->out);
}

/* stb's public calls check no checksum, inflate without a bound, and expand palettes. So we walk
 * the chunks and inflate, and enter stb at the step after those. */
void *png_unfilter(Arena *arena, PngLayout layout, Size size, Buffer *rows, int out_channels,
                   int out_bits) {
    if (out_bits < layout.sample_bits) {
        drop_low_bytes(layout, size, rows);
    }
    stbi__context header = {.img_x = (stbi__uint32)size.width,
                            .img_y = (stbi__uint32)size.height,
                            .img_n = layout.channels};
    stbi__png *png = ARENA_NEW(arena, stbi__png, 1);
    arena_defer(arena, release_pixels, png);
    png->s = &header;
    png->depth = out_bits;
    bool ok = stbi__create_png_image(png, rows->data, (stbi__uint32)rows->size, out_channels,
                                     out_bits, layout.color_type, layout.interlaced);
    png->s = NULL;
    if (!ok && text_equal(stbi_failure_reason(), "outofmem")) {
        arena_fail();
    }
    return ok ? png->out : NULL;
}
