/* Puts the plans of a sheet's sprites into palette RAM. */
#ifndef GBASPR_COLOR_PLACEMENT_H
#define GBASPR_COLOR_PLACEMENT_H

#include "color/plan.h"
#include "palette/bank_packer.h"

/* A bank's content. */
typedef struct {
    Rgb555 colors[MAX_BANK_SIZE];
    uint16_t taken; /* a bit a slot; a mere wish for slot 0 does not count */
    bool wished;
    bool closed; /* no further sprite may use it */
} Bank;

/* Where one sprite's plan lies. */
typedef struct {
    uint8_t *index_of_entry;
    int first_bank, bank_count;
    int *variant_banks; /* the first bank of each resident variant, and otherwise NO_BANK */
    unsigned bank_bits; /* the banks that it draws from */
    bool homeless;
} Home;

typedef struct {
    Bank banks[MAX_BANKS];
    unsigned used;  /* a bit a bank */
    Home *homes;    /* one a sprite */
    int needed;     /* how many banks the sheet takes, even where it has not that many */
    bool uncounted; /* it takes even more than `needed` */
} Placement;

/* A NULL plan is left out. False, with an error, if two sprites clash or one finds no room. */
bool placement_find(Context *context, const Sheet *sheet, const Plan *const *plans, Placement *out);

/* Says who took the banks, and what would free some. */
bool placement_report_shortage(Context *context, const Sheet *sheet, const Plan *const *plans,
                               const Placement *placement);

#endif
