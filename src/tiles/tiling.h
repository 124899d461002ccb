/* Patterns to tiles and banks: exactly where that is possible, and otherwise with the least error.
 */
#ifndef GBASPR_TILES_TILING_H
#define GBASPR_TILES_TILING_H

#include "tiles/exact.h"

typedef struct {
    /* A byte a pixel. The first are the steps of the animated patterns, which must come first, each
     * under its pattern's number; the others follow in the order in which they are first used. */
    TileSet tiles;
    int step_count;
    TileUse *uses; /* each pattern's */
    Slots palette;
    int bank_count;
    bool merged; /* some patterns lost their own tile to `merge_tiles` */
} Tiling;

/* `fit` is for the same rules, but that it may have been allowed more banks than it took. It is
 * used up. */
void tiling_make(Arena *arena, const Patterns *patterns, const TileRules *given, ExactFit *fit,
                 Tiling *out);

Indexing indexing_new(Arena *arena, int count);

/* For patterns whose slots are known. */
void tiling_from_slots(Arena *arena, const Patterns *patterns, const TileRules *rules,
                       Indexing *indexing, Tiling *out);

/* The tiles that are in video memory at once, where an animated one counts once. */
int tiling_count_tiles(const Patterns *patterns, const Tiling *tiling);

/* The fewest that merging can leave, since animated tiles are never merged. */
int tiling_fewest_tiles(const Patterns *patterns);

#endif
