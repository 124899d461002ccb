/* Groups the patterns that look most alike. */
#ifndef GBASPR_TILES_LIKENESS_H
#define GBASPR_TILES_LIKENESS_H

#include "tiles/patterns.h"

typedef struct {
    int pattern;
    int64_t weight;
    /* The result. Flipped by `flips`, it looks like the others of its group. */
    int group, flips;
} Likeness;

/* Numbers the groups from 0 in the order of their first members; there are `most`, or `count`. */
void likeness_group(Arena *arena, const Patterns *patterns, Likeness *items, int count, int most);

#endif
