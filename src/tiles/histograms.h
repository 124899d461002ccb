/* How much of each colour the patterns hold, with close colours pooled. */
#ifndef GBASPR_TILES_HISTOGRAMS_H
#define GBASPR_TILES_HISTOGRAMS_H

#include "quantize/samples.h"
#include "tiles/patterns.h"

typedef struct {
    int pool, weight;
} Share;

typedef struct {
    Samples pools; /* sorted */
    /* One histogram for each run of patterns that is taken. Its shares end where the next start. */
    int count;
    int *patterns, *starts;
    Share *shares;
} Histograms;

/* Takes an even sample of at most about `most_patterns`. With `five_bits` colours are cut to the
 * console's first; otherwise they are pooled on the finest grid that leaves about `most_pools`. */
Histograms histograms_of(Arena *arena, const Patterns *patterns, int most_patterns, int most_pools,
                         bool five_bits);

#endif
