/* What one user asks of palette RAM, and what it is granted. */
#ifndef GBASPR_PALETTE_REQUEST_H
#define GBASPR_PALETTE_REQUEST_H

#include "palette/bank.h"

/* A colour that may have any slot of its group's bank. */
typedef struct {
    Rgb555 color;
    uint8_t group;
} LooseColor;

/* A further run of banks, whose colours the caller writes. Equal fills share theirs. */
typedef struct {
    bool is_fill;
    Rgb555 fill;
} BankCopy;

typedef enum {
    GROUPS_ANYWHERE, /* each group in some bank */
    GROUPS_IN_A_RUN, /* in consecutive banks; there are no loose colours */
    GROUPS_ABSOLUTE, /* group n is bank n, and a loose colour may have any index but 0 */
} Arrangement;

/* A group is colours that must lie in one bank. All zeros asks for nothing. */
typedef struct {
    const Bank *groups;      /* the fixed slots of each */
    const LooseColor *loose; /* two equal ones of a group get two slots */
    const BankCopy *copies;  /* after an exclusive run, they continue it up to the first fill */
    const int *scenes;       /* that it is loaded in, ascending */
    int group_count, loose_count, copy_count, scene_count;
    int copy_length;
    int lateness; /* across scenes, absolute requests fill the gaps in this order */
    Arrangement arrangement;
    bool exclusive; /* of a run or of absolute groups: their banks are closed to others */
} BankRequest;

typedef struct {
    int8_t group_banks[MAX_BANKS]; /* NO_BANK for an absolute group that needs none */
    uint8_t *loose_indices;        /* bank * bank_size + slot */
    int *copy_banks;               /* the first of each */
    unsigned banks;                /* a bit for each that holds its own colours */
    bool refused;                  /* something of it has no place, and NO_BANK there */
} BankGrant;

/* Why requests did not all find room. */
typedef struct {
    int needed;     /* how many banks they take, beside those that were in use before */
    bool uncounted; /* they take even more than that */
    bool clashes;   /* this request's absolute group found its bank taken: */
    int request, bank;
    int slot; /* -1 where one of the two must have the bank to itself */
} Shortfall;

#endif
