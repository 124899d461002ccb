/* Dividing a picture into equal cells. */
#ifndef GBASPR_ART_GRID_H
#define GBASPR_ART_GRID_H

#include "image/image.h"
#include "model/sheet.h"

typedef struct {
    Size cell;
    int columns, rows;
} Grid;

/* From the sprite's `frame`, `grid`, `margin` and `spacing`. */
bool grid_fit(Context *context, const SpriteSpec *spec, const Image *image, Grid *out);

#endif
