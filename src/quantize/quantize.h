/* Chooses the palette with the least squared OKLab error, on the RGB555 lattice. */
#ifndef GBASPR_QUANTIZE_QUANTIZE_H
#define GBASPR_QUANTIZE_QUANTIZE_H

#include "base/arena.h"
#include "base/rgb.h"

/* Ignores alpha. Fills `indices` for each pixel and returns the palette's size. Pixels that fit
 * `most_colors` at five bits come out exactly. */
int quantize_pixels(Arena *arena, const Rgba *pixels, int pixel_count, int most_colors,
                    Rgb555 *palette, uint8_t *indices);

#endif
