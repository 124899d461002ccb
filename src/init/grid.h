/* Finds the frames of a sprite sheet from its pixels. */
#ifndef GBASPR_INIT_GRID_H
#define GBASPR_INIT_GRID_H

#include "base/arena.h"
#include "init/pixmap.h"

typedef struct {
    CellGrid grid;
    CellGrid rival; /* the best other way to part the picture, if `has_rival` */
    bool has_rival; /* it explains the pixels nearly as well */
    bool cuts_art;  /* the grid has little in its favour, but the picture is too large for less */
} GridGuess;

/* Weighs every grid that fits. False if the picture is no whole number of legal frames. */
bool grid_guess(Arena *arena, const Pixmap *pixmap, GridGuess *out);

/* Finds cells that are parted by drawn lines of one colour. `out` changes only if it does. */
bool grid_find_ruled(Arena *arena, const Pixmap *pixmap, CellGrid *out);

#endif
