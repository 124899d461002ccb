/* Searches for the console colours that leave the least squared error. */
#ifndef GBASPR_COLOR_PALETTE_SEARCH_H
#define GBASPR_COLOR_PALETTE_SEARCH_H

#include "color/samples.h"

/* The first `fixed_count` colours of `palette` are given. Adds distinct ones, lightest first, up to
 * `most` in all, and returns the total. Reorders `samples`. */
int palette_search(Arena *arena, Samples *samples, int fixed_count, int most, Rgb555 *palette);

#endif
