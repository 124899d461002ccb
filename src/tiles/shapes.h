/* Sorts patterns by shape: two have one shape if a flip and a one-to-one change of colours turn one
 * into the other. They can then be one tile, if their banks hold those colours in the same slots.
 */
#ifndef GBASPR_TILES_SHAPES_H
#define GBASPR_TILES_SHAPES_H

#include "tiles/rules.h"

/* A shape in some colours. The steps of an animated tile are one, with a shape of its own. */
typedef struct {
    int shape, bank;
    int color_count;
    bool has_clear;
    /* The colour of each part of the shape. A shape that is its own mirror image but for its
     * colours can be read in several ways. */
    Rgb555 readings[FLIP_KINDS][NARROW_BANK_SIZE];
    int reading_count;
} Colorway;

typedef struct {
    LIST(Colorway) colorways;
    int *colorway_of; /* each pattern */
    int shape_count;
} Shapes;

Shapes shapes_sort(Arena *arena, const Patterns *patterns, const Coloring *coloring);

#endif
