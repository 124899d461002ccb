/* Tells which pixels of an image are meant to be clear. */
#ifndef GBASPR_INIT_BACKDROP_H
#define GBASPR_INIT_BACKDROP_H

#include "image/image.h"
#include "init/pixmap.h"

typedef struct {
    enum { BACKDROP_NONE, BACKDROP_ALPHA, BACKDROP_INDEX, BACKDROP_COLOR } kind;
    unsigned value; /* the index, or the colour as 0xRRGGBB */
    bool unsure;
} Backdrop;

/* Judges by the rims of the cells. The frames of an animated file count as one column of cells. */
Backdrop backdrop_find(const Image *image, const CellGrid *grid);

/* Fills a pixmap of the image's size with its first frame. */
void backdrop_remove(const Image *image, Backdrop backdrop, Pixmap *out);

#endif
