/* Short lists of console colours. */
#ifndef GBASPR_QUANTIZE_COLOR_LIST_H
#define GBASPR_QUANTIZE_COLOR_LIST_H

#include "base/rgb.h"

/* The place of `color` in a list, or -1. */
int colors_find(const Rgb555 *colors, int count, Rgb555 color);

/* Appends `color` unless it is there, and returns the new count. */
int colors_add(Rgb555 *colors, int count, Rgb555 color);
void colors_sort_light_first(Rgb555 *colors, int count);

#endif
