/* Covering a set of pixels with OBJs. This is geometry alone: equal OBJs are paid for twice. */
#ifndef GBASPR_CUT_COVER_COVER_H
#define GBASPR_CUT_COVER_COVER_H

#include "cut/cover/mask.h"
#include "cut/cover/shapes.h"

typedef struct {
    const Rect *rects;
    int count, tiles;
} Cover;

#endif
