/* Chooses banks of colours for art that does not fit as it is, for the least squared OKLab error.
 */
#ifndef GBASPR_TILES_BANK_SEARCH_H
#define GBASPR_TILES_BANK_SEARCH_H

#include "tiles/exact.h"

/* The colours that each bank can draw, its fixed ones first. */
typedef struct {
    Rgb555 colors[MAX_PALETTE_SIZE]; /* a bank's start at `bank * bank_size` */
    int counts[MAX_BANKS];
    int bank_count;
} BankLists;

/* `start` is what does fit, and may be NULL. With `five_bits` the aim is the art cut to the
 * console's colours, so that what can stay as it is does. */
void bank_search(Arena *arena, const Patterns *patterns, const TileRules *rules,
                 const ExactFit *start, bool five_bits, BankLists *out);

#endif
