/* Gives each pixel a colour of a palette, with or without dithering. */
#ifndef GBASPR_QUANTIZE_REMAP_H
#define GBASPR_QUANTIZE_REMAP_H

#include "base/arena.h"
#include "base/frames.h"

typedef struct {
    const Rgb555 *palette;
    int count; /* 1 to 256 */
    Dither dither;
    bool as_greys;     /* only lightness counts */
    bool keep_matches; /* a pixel that equals a colour at five bits gets it, and is not dithered */
} Remap;

/* Writes 0 for a clear pixel, and otherwise its place in the palette plus one, modulo 256. Two
 * frames that have one colour at one position get the same value there, so nothing shimmers. */
void remap_frames(Arena *arena, const Frames *frames, const Remap *remap, uint8_t *out);

/* Square cells of a picture, each with one of several palettes. */
typedef struct {
    const Remap *remaps; /* all with DITHER_DIFFUSION */
    int remap_count;
    int side;
    const uint8_t *remap_of; /* each cell, row by row */
} RemapCells;

/* As `remap_frames` for one frame. Error crosses the cells' borders, which hides them. */
void remap_diffuse_cells(Arena *arena, const Frames *picture, const RemapCells *cells,
                         uint8_t *out);

#endif
