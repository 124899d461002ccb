/* The OBJ sizes that a cover may use. */
#ifndef GBASPR_CUT_COVER_SHAPES_H
#define GBASPR_CUT_COVER_SHAPES_H

#include "cut/chunks.h"

enum {
    MAX_OBJ_TILES_A_SIDE = MAX_OBJ_SIDE / TILE_SIDE,
    NO_COVER = 1 << 20, /* tiles; more than any cover takes */
};

/* The OBJ sizes on offer. */
typedef struct {
    Size sizes[MAX_OBJ_SIZES + 1]; /* the largest first, and then one of zero */
    int tiles[MAX_OBJ_SIZES + 1];  /* NO_COVER for that last one */
    int count;
    uint8_t holding[MAX_OBJ_TILES_A_SIDE][MAX_OBJ_TILES_A_SIDE];
} Shapes;

/* The target's sizes up to `most`. */
Shapes shapes_within(const Target *target, Size most);

/* The smallest shape that holds an area, or `count` if none does. */
static inline int shape_holding(const Shapes *shapes, int width, int height) {
    if (width > MAX_OBJ_SIDE || height > MAX_OBJ_SIDE) {
        return shapes->count;
    }
    return shapes->holding[(unsigned)(width - 1) / TILE_SIDE][(unsigned)(height - 1) / TILE_SIDE];
}

#endif
