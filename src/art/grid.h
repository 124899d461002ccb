/* Dividing a picture into equal cells. */
#ifndef GBASPR_ART_GRID_H
#define GBASPR_ART_GRID_H

#include "image/image.h"
#include "model/sheet.h"

typedef struct {
    Size cell;
    int columns, rows;
    Size left_out; /* the picture's last columns and rows, within the margin, that no cell holds */
} Grid;

/* From the sprite's `frame`, `grid`, `margin`, `spacing` and `remainder`. */
bool grid_fit(Context *context, const SpriteSpec *spec, const Image *image, Grid *out);

/* The part of a cell, counted in reading order, that lies within the picture. */
Rect grid_area(const SpriteSpec *spec, const Image *image, const Grid *grid, int cell);

/* Reports the art at `pixel`, which lies in what the grid leaves out. */
void grid_refuse_remainder(Context *context, const SpriteSpec *spec, const Image *image,
                           Point pixel);

#endif
