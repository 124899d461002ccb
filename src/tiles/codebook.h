/* Lowers the error of patterns that are drawn with fewer tiles than they would need. */
#ifndef GBASPR_TILES_CODEBOOK_H
#define GBASPR_TILES_CODEBOOK_H

#include "tiles/rules.h"

/* The tiles are those of `tiles`, whose `banks` are not used. Each pattern has one of `uses`. Only
 * still patterns change tiles, and only among the tiles from `first_shared` on. The palette changes
 * only with `moves_colors`. */
typedef struct {
    Indexing *tiles;
    int first_shared, tile_count;
    TileUse *uses;
    bool moves_colors;
} Codebook;

void codebook_refine(Arena *arena, const Patterns *patterns, const TileRules *rules,
                     Codebook *codebook);

#endif
