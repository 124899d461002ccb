/* Packs requests into bins. A bin is a bank's content before it has the bank's number. */
#ifndef GBASPR_PALETTE_BINS_H
#define GBASPR_PALETTE_BINS_H

#include "base/arena.h"
#include "palette/request.h"

/* Requests that are placed in one go, as if all of them met. */
typedef struct {
    const BankRequest *requests;
    BankGrant *grants;  /* parallel to `requests` */
    const int *members; /* the numbers of those that belong to the batch */
    int count;
} Batch;

typedef struct {
    Bank bank;
    int number;    /* of its bank, or NO_BANK while it has none */
    int run_start; /* consecutive bins with one `run_start` become consecutive banks */
} Bin;

/* Where one request lies among the bins; NO_BANK where in none. */
typedef struct {
    int group_bins[MAX_BANKS];
    uint8_t *loose_slots;
    int *copy_bins; /* the first of each */
} Binned;

typedef struct {
    LIST(Bin) bins; /* the map's open banks come first */
    Binned *members;
} Bins;

/* False if absolute groups clash. */
bool bins_pack(Arena *arena, const Batch *batch, const BankMap *map, Bins *out,
               Shortfall *shortfall);

/* What a bank of the copy holds as far as placing goes. */
Bank bank_of_copy(BankCopy copy);

#endif
