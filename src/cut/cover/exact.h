/* The best cover of up to four OBJs. */
#ifndef GBASPR_CUT_COVER_EXACT_H
#define GBASPR_CUT_COVER_EXACT_H

#include "cut/cover/cover.h"

enum { EXACT_OBJS = 4 }; /* up to here the search is exhaustive */

typedef struct {
    Rect rects[EXACT_OBJS];
    int count, tiles;
} SmallCover;

/* Sets `best[n]`, for n from 0 to `most_objs`, to the cover of fewest tiles and then fewest OBJs
 * among those of at most n OBJs and under `tile_limit` tiles; `tiles` is NO_COVER if there is none.
 * Returns the steps taken. */
int cover_exactly(const Mask *mask, const Shapes *shapes, int most_objs, int tile_limit,
                  SmallCover best[EXACT_OBJS + 1]);

#endif
