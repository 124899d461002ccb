/* What a pixmap's columns, or its rows, say about where one frame ends and the next begins. */
#ifndef GBASPR_INIT_PROFILE_H
#define GBASPR_INIT_PROFILE_H

#include "base/arena.h"
#include "init/pixmap.h"

/* A line is a column or a row, and seam n lies just before line n. */
typedef struct {
    int length;
    const int *ink_before; /* the opaque pixels before each seam; `length` + 1 entries */
    const int *bonds;      /* for each seam, how much art runs on across it */
    const int *jumps;      /* for each seam, how much its two sides differ */
    const int *unlikeness; /* for each shift, how far the picture is from itself once shifted */
    int shift_count;
} Profile;

Profile profile_measure(Arena *arena, const Pixmap *pixmap, Axis axis, int longest_shift);

/* The opaque pixels of `count` lines. */
static inline int profile_ink(const Profile *profile, int first, int count) {
    return profile->ink_before[first + count] - profile->ink_before[first];
}

#endif
