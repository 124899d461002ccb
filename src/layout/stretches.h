/* Gives stretches of one memory their places, so that those which share a scene do not overlap. */
#ifndef GBASPR_LAYOUT_STRETCHES_H
#define GBASPR_LAYOUT_STRETCHES_H

#include "model/sheet.h"

enum { ALL_PLACED = -1 };

typedef struct {
    int size, alignment;
    /* With a `block`, it ends within `reach` of the last multiple of that before its start. */
    int block, reach;
    enum { STRETCH_LOW, STRETCH_HIGH, STRETCH_AT_BOTTOM } place;
    const Ints *scenes;
    int start; /* the result */
} Stretch;

/* The memory runs from `bottom` up to `top`. Returns ALL_PLACED, or a stretch that found no room.
 */
int stretches_place(Arena *arena, Stretch *stretches, int count, int scene_count, int bottom,
                    int top);

#endif
