/* A set of pixels, a bit each. */
#ifndef GBASPR_CUT_COVER_MASK_H
#define GBASPR_CUT_COVER_MASK_H

#include <stdint.h>

#include "base/arena.h"
#include "base/limits.h"
#include "hw/target.h"

enum { WORD_BITS = 64, MAX_ROW_WORDS = LIMIT_FRAME_SIDE / WORD_BITS };

typedef struct {
    uint64_t *bits; /* `words` a row, from row 0; rows outside `box` mean nothing */
    int words;
    Rect box; /* bounds the pixels exactly; all zero if there are none */
} Mask;

/* Room for any mask. */
typedef struct {
    uint64_t bits[LIMIT_FRAME_SIDE * MAX_ROW_WORDS];
} MaskRoom;

/* The pixels from `first` to before `end`; empty if `first` is not the lesser. */
typedef struct {
    int first, end;
} Extent;

static inline int rect_right(Rect rect) {
    return rect.x + rect.width;
}

static inline int rect_bottom(Rect rect) {
    return rect.y + rect.height;
}

/* All zero if they do not meet. */
static inline Rect rect_overlap(Rect a, Rect b) {
    int x = max_int(a.x, b.x);
    int y = max_int(a.y, b.y);
    Rect both = {x, y, min_int(rect_right(a), rect_right(b)) - x,
                 min_int(rect_bottom(a), rect_bottom(b)) - y};
    return both.width > 0 && both.height > 0 ? both : (Rect){0};
}

static inline Rect rect_around(Rect a, Rect b) {
    if (!a.width || !b.width) {
        return a.width ? a : b;
    }
    int x = min_int(a.x, b.x);
    int y = min_int(a.y, b.y);
    return (Rect){x, y, max_int(rect_right(a), rect_right(b)) - x,
                  max_int(rect_bottom(a), rect_bottom(b)) - y};
}

static inline bool rect_holds(Rect outer, Rect inner) {
    return inner.x >= outer.x && inner.y >= outer.y && rect_right(inner) <= rect_right(outer) &&
           rect_bottom(inner) <= rect_bottom(outer);
}

static inline Size rect_size(Rect rect) {
    return (Size){rect.width, rect.height};
}

static inline uint64_t *mask_row(const Mask *mask, int y) {
    return mask->bits + y * mask->words;
}

static inline bool row_has(const uint64_t *row, int x) {
    return row[x / WORD_BITS] >> x % WORD_BITS & 1;
}

static inline void row_set(uint64_t *row, int x) {
    row[x / WORD_BITS] |= UINT64_C(1) << x % WORD_BITS;
}

/* The bits of one word of a row that lie from `first` to before `end`. */
static inline uint64_t word_range(int word, int first, int end) {
    int from = max_int(first - word * WORD_BITS, 0);
    int to = min_int(end - word * WORD_BITS, WORD_BITS);
    return from < to ? UINT64_MAX >> (WORD_BITS - (to - from)) << from : 0;
}

/* The row's pixels from `first` to before `end`. */
Extent row_extent(const uint64_t *row, int words, int first, int end);

/* The fewest tiles side by side that cover the row's pixels, leaving out those not in `kept`. */
static inline int row_tiles(const uint64_t *row, const uint64_t *kept, int words) {
    int tiles = 0;
    int covered = 0; /* of the next word, by a tile that started in this one */
    for (int word = 0; word < words; word++) {
        uint64_t bits = (row[word] & kept[word]) >> covered << covered;
        for (covered = 0; bits; tiles++) {
            int x = __builtin_ctzll(bits);
            bits &= ~(UINT64_C(0xFF) << x);
            covered = max_int(x + TILE_SIDE - WORD_BITS, 0);
        }
    }
    return tiles;
}

/* Clear, with a box of `size` that `mask_shrink` must correct once pixels are set. */
Mask mask_new(Arena *arena, Size size);
void mask_shrink(Mask *mask);

/* The pixels in `area`, moved so that its corner is at (0, 0). It must lie in the mask's box. */
Mask mask_crop(const Mask *mask, Rect area, MaskRoom *room);
Mask mask_without(const Mask *mask, Rect removed, MaskRoom *room);
Mask mask_transposed(const Mask *mask, MaskRoom *room);

/* Leaves the box for `mask_shrink` to correct. */
void mask_erase(Mask *mask, Rect area);

/* Bounds the pixels in `area`. */
Rect mask_bounds(const Mask *mask, Rect area);

/* No cover has fewer tiles. Of every eighth row a tile meets just one, so those rows' needs add up;
 * `phase` gets the first row of the set that needs most. */
int mask_tile_floor(const Mask *mask, int *phase);

#endif
