/* Finds the frames of a sprite sheet from its pixels. */
#ifndef GBASPR_INIT_GRID_H
#define GBASPR_INIT_GRID_H

#include "init/poses.h"

/* Scores are in hundredths of a natural logarithm of the odds. */
enum { GRID_CLEAR_LEAD = 200 };

/* A size of frame that fills the picture without gutters. */
typedef struct {
    Size frame;
    int score;
    bool cuts_art;
} FrameOption;

typedef struct {
    CellGrid grid;
    int score;
    CellGrid rival; /* the best other way to part the picture, if `has_rival` */
    bool has_rival; /* it explains the pixels nearly as well */
    bool cuts_art;  /* the grid has little in its favour, but the picture is too large for less */
    bool repeats;   /* the picture repeats at the grid's pitch */
    LIST(FrameOption) options;
} GridGuess;

/* Weighs every grid that fits, and that gives each of any `poses` a cell. If there is none, it
 * returns false and leaves `out` as it is. */
bool grid_guess(Arena *arena, const Pixmap *pixmap, const Poses *poses, GridGuess *out);

/* NULL if that size does not fill the picture. */
const FrameOption *grid_option(const GridGuess *guess, Size frame);

#endif
