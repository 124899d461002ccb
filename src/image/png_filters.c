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

static void release_pixels(void *png) {
    free(((stbi__png *)png)->out);
}

/* stb's public calls check no checksum, inflate without a bound, and expand palettes. So we walk
 * the chunks and inflate, and enter stb at the step after those. */
void *png_unfilter(Arena *arena, PngLayout layout, Size size, Buffer *rows, int out_channels) {
    stbi__context header = {.img_x = (stbi__uint32)size.width,
                            .img_y = (stbi__uint32)size.height,
                            .img_n = layout.channels};
    stbi__png *png = ARENA_NEW(arena, stbi__png, 1);
    arena_defer(arena, release_pixels, png);
    png->s = &header;
    png->depth = layout.sample_bits;
    bool ok = stbi__create_png_image(png, rows->data, (stbi__uint32)rows->size, out_channels,
                                     layout.sample_bits, layout.color_type, layout.interlaced);
    png->s = NULL;
    if (!ok && text_equal(stbi_failure_reason(), "outofmem")) {
        arena_fail(arena);
    }
    return ok ? png->out : NULL;
}
