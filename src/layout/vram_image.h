/* An image of VRAM, into which chunks are drawn and from which transfers are taken. */
#ifndef GBASPR_LAYOUT_VRAM_IMAGE_H
#define GBASPR_LAYOUT_VRAM_IMAGE_H

#include "model/layout.h"

typedef struct {
    const Sheet *sheet;
    uint8_t *bytes;
    bool *drawn;    /* one a tile */
    int first, end; /* bound the drawn tiles */
} VramImage;

/* The tile numbers that a chunk spans: columns and rows in 2D mapping, one row in 1D. */
Size chunk_extent(const Sheet *sheet, Size size, int bpp);

/* For tiles below `tile_end`. */
VramImage vram_image_new(Arena *arena, const Sheet *sheet, int tile_end);

/* Does nothing if a chunk already starts at `tile`. */
void vram_image_draw(VramImage *image, Chunk chunk, int bpp, int tile);

/* Draws a clear tile. */
void vram_image_pad(VramImage *image, int tile);

/* Adds a transfer for each run of drawn tiles and wipes them; returns the transfers added. */
Span vram_image_flush(VramImage *image, Arena *arena, Transfers *out);

#endif
