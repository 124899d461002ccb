/* Wu's colour quantizer, whose palette and order of indices grit gives to true colour. */
#ifndef GBASPR_COMPAT_WU_H
#define GBASPR_COMPAT_WU_H

#include "base/arena.h"
#include "base/rgb.h"

/* Sets each pixel's index and the palette's first entries. Alpha plays no part. */
void wu_quantize(Arena *arena, const Rgba *pixels, int count, Rgba palette[MAX_PALETTE_SIZE],
                 uint8_t *indices);

#endif
