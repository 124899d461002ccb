/* Which of the gathered cells become the sprite's frames.
 *
 * Boxes, points and the anchor belong to a frame. So where an animation gives its own to a cell
 * that is also played without them, the animation gets a copy of the cell, after all the others.
 * Equal pictures share their tiles. */
#ifndef GBASPR_ART_SELECTION_H
#define GBASPR_ART_SELECTION_H

#include "art/scripts.h"

/* What an animation says of one of its boxes or points in one listed frame. */
typedef struct {
    int is_given;
    Rect rect; /* empty for none */
} OwnBox;

/* What a frame has from an animation. */
typedef struct {
    const AnimationSpec *animation; /* NULL for nothing */
    const OwnBox *boxes;            /* one for each of its `boxes`, and then of its `points` */
    Point sprite_anchor;            /* that the sprite's own boxes and points count from */
} Extras;

/* Replaces the reel's cells with the sprite's frames, places them, and renumbers the scripts.
 * `extras` gets one a frame. */
bool selection_apply(const TableJob *job, Scripts *scripts, const Extras **extras);

/* Gives a variant's reel the frames and places of the sprite's. */
void selection_copy(Arena *arena, const Reel *original, Reel *reel);

#endif
