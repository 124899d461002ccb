/* The best cover that is made of strips. */
#ifndef GBASPR_CUT_COVER_STRIPS_H
#define GBASPR_CUT_COVER_STRIPS_H

#include "cut/cover/cover.h"

typedef struct {
    int obj_cost;      /* beside its tiles, in sixteenths of a tile */
    bool upright;      /* the strips run down, not across */
    int most_in_strip; /* avoided if it can be; 0 for no limit */
} StripRules;

/* The cheapest cover made of strips, in each of which the OBJs are equally thick. */
Cover cover_in_strips(Arena *arena, const Mask *mask, const Shapes *shapes, StripRules rules);

#endif
