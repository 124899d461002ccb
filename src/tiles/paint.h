/* Draws each pattern with the bank that suits it best. */
#ifndef GBASPR_TILES_PAINT_H
#define GBASPR_TILES_PAINT_H

#include "tiles/bank_search.h"

/* With `five_bits`, a pixel that equals a colour of its bank at five bits keeps that colour. `out`
 * has room for every pattern. */
void paint_patterns(Arena *arena, const Patterns *patterns, const TileRules *rules,
                    const BankLists *banks, bool five_bits, Coloring *out);

#endif
