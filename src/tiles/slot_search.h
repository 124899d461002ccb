/* Orders the slots of narrow banks, and moves patterns between banks, so that recoloured patterns
 * become one tile. */
#ifndef GBASPR_TILES_SLOT_SEARCH_H
#define GBASPR_TILES_SLOT_SEARCH_H

#include "tiles/rules.h"

/* `out` has room for every pattern. */
void slot_search(Arena *arena, const Patterns *patterns, const TileRules *rules,
                 const Coloring *coloring, Indexing *out);

#endif
