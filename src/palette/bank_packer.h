/* Packs sets of colours into the fewest banks, where a colour that sets share is stored once. This
 * is the pagination problem of Grange, Kacem and Martin, which is NP-hard. */
#ifndef GBASPR_PALETTE_BANK_PACKER_H
#define GBASPR_PALETTE_BANK_PACKER_H

#include "base/arena.h"
#include "palette/bank.h"
#include "palette/color_set.h"

enum { MOST_PACKED_BANKS = 48 };

/* What must lie within one bank. */
typedef struct {
    ColorSet colors;
    ColorSet placed; /* those of `colors` whose slot is given */
    Bank bank; /* those slots. If it is open it is a bank already, and cannot join another such */
} BankNeed;

/* Each need must fit `capacity` alone. Fills `bank_of`, with NO_BANK for those beyond
 * MOST_PACKED_BANKS, and returns the count of banks. Small problems are solved exactly, and others
 * by a search that is bounded by steps and tries harder while it has more banks than `wanted`. */
int bank_packer_run(Arena *arena, const BankNeed *needs, int count, int capacity, int wanted,
                    int *bank_of);

/* The same with up to 16 times the steps. */
int bank_packer_run_with(int effort, Arena *arena, const BankNeed *needs, int count, int capacity,
                         int wanted, int *bank_of);

#endif
