/* Covering a set of pixels with OBJs. This is geometry alone: equal OBJs are paid for twice. */
#ifndef GBASPR_CUT_COVER_H
#define GBASPR_CUT_COVER_H

#include "cut/chunks.h"
#include "cut/mask.h"

enum {
    EXACT_OBJS = 4, /* up to here the search is exhaustive */
    MAX_OBJ_TILES_A_SIDE = MAX_OBJ_SIDE / TILE_SIDE,
    NO_COVER = 1 << 20, /* tiles; more than any cover takes */
};

/* The OBJ sizes on offer. */
typedef struct {
    Size sizes[MAX_OBJ_SIZES + 1]; /* the largest first, and then one of zero */
    int tiles[MAX_OBJ_SIZES + 1];  /* NO_COVER for that last one */
    int count;
    uint8_t holding[MAX_OBJ_TILES_A_SIDE][MAX_OBJ_TILES_A_SIDE];
} Shapes;

/* The target's sizes up to `most`. */
Shapes shapes_within(const Target *target, Size most);

/* The smallest shape that holds an area, or `count` if none does. */
static inline int shape_holding(const Shapes *shapes, int width, int height) {
    if (width > MAX_OBJ_SIDE || height > MAX_OBJ_SIDE) {
        return shapes->count;
    }
    return shapes->holding[(unsigned)(width - 1) / TILE_SIDE][(unsigned)(height - 1) / TILE_SIDE];
}

typedef struct {
    Rect rects[EXACT_OBJS];
    int count, tiles;
} SmallCover;

typedef struct {
    const Rect *rects;
    int count, tiles;
} Cover;

/* Sets `best[n]`, for n from 0 to `most_objs`, to the cover of fewest tiles and then fewest OBJs
 * among those of at most n OBJs and under `tile_limit` tiles; `tiles` is NO_COVER if there is none.
 * Returns the steps taken. */
int cover_exactly(const Mask *mask, const Shapes *shapes, int most_objs, int tile_limit,
                  SmallCover best[EXACT_OBJS + 1]);

typedef struct {
    int obj_cost;      /* beside its tiles, in sixteenths of a tile */
    bool upright;      /* the strips run down, not across */
    int most_in_strip; /* avoided if it can be; 0 for no limit */
} StripRules;

/* The cheapest cover made of strips, in each of which the OBJs are equally thick. */
Cover cover_in_strips(Arena *arena, const Mask *mask, const Shapes *shapes, StripRules rules);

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
