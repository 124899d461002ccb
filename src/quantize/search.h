/* Searches for the console colours that leave the least squared error. */
#ifndef GBASPR_QUANTIZE_SEARCH_H
#define GBASPR_QUANTIZE_SEARCH_H

#include "quantize/lattice.h"
#include "quantize/samples.h"

/* The first `fixed_count` colours of `palette` are given. Adds distinct ones, lightest first, up to
 * `most` in all, and returns the total. Reorders `samples`. */
int quantize_search(Arena *arena, Samples *samples, int fixed_count, int most, Rgb555 *palette);

typedef struct {
    int fixed_count, count, most;
    uint64_t seed;
} Refinement;

/* The same from a palette of `count` colours, with a small part of the effort: for samples that
 * have changed a little since that palette was chosen. */
int quantize_refine(Arena *arena, Lattice *lattice, const Samples *sorted, Refinement refinement,
                    Rgb555 *palette);

#endif
