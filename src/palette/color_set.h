/* A set of colours, each known by a number below 256. */
#ifndef GBASPR_PALETTE_COLOR_SET_H
#define GBASPR_PALETTE_COLOR_SET_H

#include "base/rgb.h"

enum { SET_WORDS = MAX_PALETTE_SIZE / 64 };

typedef struct {
    uint64_t words[SET_WORDS];
} ColorSet;

static inline bool set_has(const ColorSet *set, int number) {
    return set->words[number / 64] >> number % 64 & 1;
}

static inline void set_add(ColorSet *set, int number) {
    set->words[number / 64] |= (uint64_t)1 << number % 64;
}

static inline void set_remove(ColorSet *set, int number) {
    set->words[number / 64] &= ~((uint64_t)1 << number % 64);
}

static inline ColorSet set_union(ColorSet a, ColorSet b) {
    for (int i = 0; i < SET_WORDS; i++) {
        a.words[i] |= b.words[i];
    }
    return a;
}

static inline ColorSet set_minus(ColorSet a, ColorSet b) {
    for (int i = 0; i < SET_WORDS; i++) {
        a.words[i] &= ~b.words[i];
    }
    return a;
}

static inline bool set_is_empty(ColorSet set) {
    return !(set.words[0] | set.words[1] | set.words[2] | set.words[3]);
}

/* Of a set that is not full. The builtin is a library call on baseline x86-64, and slower. */
static inline int set_size(ColorSet set) {
    uint64_t bytes = 0;
    for (int i = 0; i < SET_WORDS; i++) {
        uint64_t bits = set.words[i] - (set.words[i] >> 1 & 0x5555555555555555U);
        bits = (bits & 0x3333333333333333U) + (bits >> 2 & 0x3333333333333333U);
        bytes += (bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0FU;
    }
    return (int)(bytes * 0x0101010101010101U >> 56);
}

/* The member with `rank` lesser ones, which must exist. */
static inline int set_member(ColorSet set, int rank) {
    for (int i = 0;; i++) {
        for (uint64_t bits = set.words[i]; bits; bits &= bits - 1) {
            if (rank-- == 0) {
                return 64 * i + __builtin_ctzll(bits);
            }
        }
    }
}

#endif
