/* Colours on a screen of a few shades: distinct ones, in the order of their lightness. */
#ifndef GBASPR_COLOR_SHADES_H
#define GBASPR_COLOR_SHADES_H

#include "color/plan.h"

typedef struct {
    Rgb555 colors[MAX_PALETTE_SIZE], shades[MAX_PALETTE_SIZE];
    int count;
    int shade_count, spare_shade;
} ShadeMap;

/* Gives distinct `colors` distinct shades, or if they are too many each its nearest. */
void shades_by_lightness(const Target *target, const Rgb555 *colors, int count, int spare_shade,
                         ShadeMap *out);

/* The same, unless the sprite's `shades` key says otherwise. */
bool shades_choose(Plan *plan, const Rgb555 *colors, int count, int spare_shade, ShadeMap *out);

/* A `shade_color`: the chosen one, or for any other colour the nearest. */
Rgb555 shade_of(const ShadeMap *map, Rgb555 color);

#endif
