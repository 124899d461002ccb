/* The fewest tiles for each count of OBJs. */
#ifndef GBASPR_CUT_COVER_FRONTIER_H
#define GBASPR_CUT_COVER_FRONTIER_H

#include "cut/cover/cover.h"

typedef struct {
    int objs; /* the allowance at which the search found it; at least its count */
    Cover cover;
} Milestone;

/* The best covers found, by rising count of OBJs and falling count of tiles. */
typedef struct {
    LIST(Milestone) covers;
    int tile_floor; /* no cover has fewer tiles */
} Frontier;

/* Looks up to `most_objs`, or further until there is one cover. What it finds for a count does not
 * depend on `most_objs`, so allowing more never does worse. */
Frontier find_frontier(Arena *arena, const Mask *mask, const Shapes *shapes, int most_objs,
                       int objs_per_line);

#endif
