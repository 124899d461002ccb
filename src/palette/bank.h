/* A bank of palette RAM, as far as it is spoken for. */
#ifndef GBASPR_PALETTE_BANK_H
#define GBASPR_PALETTE_BANK_H

#include "base/rgb.h"
#include "hw/target.h"

enum {
    MAX_BANK_SIZE = 16,
    NO_BANK = -1,
    /* In a slot that has different colours in different scenes. It equals no real colour. */
    MIXED_COLOR = RGB555_COUNT,
};

typedef enum {
    BANK_FREE,
    BANK_OPEN,   /* others may draw with its colours, and fill its empty slots */
    BANK_FILL,   /* it is all the colour of its slot 1, and only equal fills share it */
    BANK_CLOSED, /* to everyone else */
} BankUse;

typedef struct {
    Rgb555 colors[MAX_BANK_SIZE];
    uint16_t fixed; /* a bit for each slot that must hold its colour */
    bool wished;    /* slot 0 has a colour that gives way to a fixed one */
    uint8_t use;    /* a BankUse */
} Bank;

/* All of palette RAM. Banks that the console lacks, or that belong to others, are closed. */
typedef struct {
    Bank banks[MAX_BANKS];
    int bank_size;
} BankMap;

static inline bool bank_has(const Bank *bank, int slot) {
    return bank->fixed >> slot & 1;
}

static inline void bank_put(Bank *bank, int slot, Rgb555 color) {
    bank->colors[slot] = color;
    bank->fixed |= (uint16_t)(1U << slot);
}

/* The first slot that both fix to different colours, or -1. */
static inline int bank_clash(const Bank *a, const Bank *b) {
    for (unsigned both = a->fixed & b->fixed; both; both &= both - 1) {
        if (a->colors[__builtin_ctz(both)] != b->colors[__builtin_ctz(both)]) {
            return __builtin_ctz(both);
        }
    }
    return -1;
}

/* Adds the slots of `more`, which must not clash. The first wish stands. */
static inline void bank_join(Bank *bank, const Bank *more) {
    if (more->wished && !bank->wished && !bank_has(bank, 0)) {
        bank->colors[0] = more->colors[0];
        bank->wished = true;
    }
    for (unsigned slots = more->fixed; slots; slots &= slots - 1) {
        bank->colors[__builtin_ctz(slots)] = more->colors[__builtin_ctz(slots)];
    }
    bank->fixed |= more->fixed;
    bank->use = more->use > bank->use ? more->use : bank->use;
}

/* Whether others may draw from it and add to it. */
static inline bool bank_is_shared(const Bank *bank) {
    return bank->use <= BANK_OPEN;
}

/* Whether `more` may go where `bank` is. */
bool bank_admits(const Bank *bank, const Bank *more);

/* A map in which only the banks from `first` to `end` are free. */
BankMap bank_map_between(int first, int end, int bank_size);
int bank_map_count(const BankMap *map, BankUse use);

/* Leaves `map` only the room that `other` has too. */
void bank_map_overlay(BankMap *map, const BankMap *other);

#endif
