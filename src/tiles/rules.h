/* What the steps from patterns to tiles are told, and what they hand to each other. */
#ifndef GBASPR_TILES_RULES_H
#define GBASPR_TILES_RULES_H

#include "tiles/patterns.h"

enum {
    NARROW_BANK_SIZE = 16, /* a larger bank is wide, and the only one */
    CLEAR_COLOR = RGB555_COUNT,
};

/* Slot `s` of bank `b` is at `b * bank_size + s`. */
typedef struct {
    Rgb555 colors[MAX_PALETTE_SIZE];
    bool filled[MAX_PALETTE_SIZE];
} Slots;

typedef struct {
    int bank_size, most_banks;
    bool spends_banks; /* spare ones may be taken to save tiles */
    /* Clear pixels always take slot 0. Where that is drawn it can hold a colour, which in a bank
     * with clear pixels is `clear_color`. */
    bool draws_slot_0;
    Rgb555 clear_color;
    Slots fixed;
    bool closed;   /* no colour is added to the fixed ones */
    bool as_greys; /* only lightness counts when a closed palette lacks a colour */
    Dither dither;
    int merge_tiles; /* the most tiles; 0 for any number */
} TileRules;

static inline int first_drawn_slot(const TileRules *rules) {
    return !rules->draws_slot_0;
}

static inline int bank_capacity(const TileRules *rules) {
    return rules->bank_size - first_drawn_slot(rules);
}

/* The patterns in console colours, each with a bank that has room for them. */
typedef struct {
    Rgb555 (*pixels)[TILE_PIXELS]; /* or CLEAR_COLOR */
    uint8_t *banks;
    int bank_count;
} Coloring;

/* The patterns as slots of their banks. */
typedef struct {
    uint8_t (*slots)[TILE_PIXELS];
    uint8_t *banks;
    int bank_count;
    Slots palette;
} Indexing;

#endif
