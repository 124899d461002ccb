/* Banks before they have numbers: who shares which, and which must stay side by side. */
#ifndef GBASPR_COLOR_SHELVES_H
#define GBASPR_COLOR_SHELVES_H

#include "color/placement.h"

typedef struct {
    Bank bank;
    int address;             /* its number, or NO_BANK while it has none */
    int run_start;           /* consecutive shelves with one `run_start` become consecutive banks */
    const VariantSpec *fill; /* the resident fill that it holds, if others may share that */
} Shelf;

/* Where one sprite's plan lies among the shelves; NO_BANK where on none. */
typedef struct {
    int shelf_of_group[MAX_BANKS];
    int16_t *slots;       /* of each entry; SLOT_ANY for the free colours of an 8bpp sprite */
    int *variant_shelves; /* the first of each resident variant */
} Shelving;

typedef struct {
    LIST(Shelf) shelves;
    Shelving *sprites;
    bool overflowed; /* some groups are on no shelf, as the sheet is far too full */
} Shelves;

/* False, with an error, if two sprites want one 8bpp index. */
bool shelves_fill(Context *context, const Sheet *sheet, const Plan *const *plans, Shelves *out);

#endif
