/* The distinct 8x8 blocks of some pictures, in the artist's colours. */
#ifndef GBASPR_TILES_PATTERNS_H
#define GBASPR_TILES_PATTERNS_H

#include "base/frames.h"
#include "hw/target.h"
#include "tiles/tileset.h"

enum {
    TILE_PIXELS = TILE_SIDE * TILE_SIDE,
    FLIP_X = 1,
    FLIP_Y = 2,
    FLIP_KINDS = 4,
    NO_PICTURE = -1
};

/* Pixel `i` of a flipped tile is pixel `i ^ flip_mask(flips)` of the tile. */
static inline int flip_mask(int flips) {
    return (flips & FLIP_X ? TILE_SIDE - 1 : 0) | (flips & FLIP_Y ? TILE_PIXELS - TILE_SIDE : 0);
}

static inline int tile_use_flips(TileUse use) {
    return (use.flip_x ? FLIP_X : 0) | (use.flip_y ? FLIP_Y : 0);
}

typedef struct {
    const Rgba *pixels; /* a clear one is all zeros */
    int uses;
    int picture, cell; /* where it is first seen, unflipped; or NO_PICTURE */
    /* 1 for a still pattern. The steps of an animated tile follow each other and need one bank: the
     * first has their count, and the others 0. */
    int run;
    bool animated;
} Pattern;

typedef struct {
    int pattern, flips;
} PatternUse;

typedef struct {
    const Frames *frames;
    Size cells; /* columns and rows */
    PatternUse *uses;
} PatternMap;

/* Start one as `Patterns patterns = {.arena = arena, .reuse = reuse};`. */
typedef struct {
    Arena *arena;
    TileReuse reuse;
    LIST(Pattern) list;
    LIST(PatternMap) pictures;
    InternTable seen;
    LIST(PatternUse) seen_as;
} Patterns;

/* Returns the first step's number. Its uses are counted as pictures are added. */
int patterns_add_animation(Patterns *patterns, const Frames *steps, int first, int count);

/* Cuts one frame into cells; what lies beyond its edge is clear. `animations` is NULL, or has for
 * each cell the first step of its animation or -1. */
void patterns_add_picture(Patterns *patterns, const Frames *picture, const int *animations);

/* A wholly clear pattern's number, or -1. */
int patterns_find_clear(const Patterns *patterns);

/* Adds a pattern that no picture shows, and returns its number. `pixels` is copied. */
int patterns_append(Patterns *patterns, const Rgba *pixels, int uses);

bool pattern_has_clear(const Pattern *pattern);

#endif
