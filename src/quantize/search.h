/* Searches for the console colours that leave the least squared error. */
#ifndef GBASPR_QUANTIZE_SEARCH_H
#define GBASPR_QUANTIZE_SEARCH_H

#include "quantize/samples.h"

/* The first `fixed_count` colours of `palette` are given. Adds distinct ones, lightest first, up to
 * `most` in all, and returns the total. Reorders `samples`. */
int quantize_search(Arena *arena, Samples *samples, int fixed_count, int most, Rgb555 *palette);

#endif
