/* The preview's card for each sprite. */
#ifndef GBASPR_REPORT_PREVIEW_CARDS_H
#define GBASPR_REPORT_PREVIEW_CARDS_H

#include "report/preview_style.h"

typedef struct {
    const LinkedSprite *sprite;
    MarkPlan marks;
    Strings lines; /* under the name; the last are the legend of `marks` */
    Rect rect;
    int zoom, columns;
    Size cell;            /* a frame with its label and the gap to the next */
    int frames, variants; /* that are shown */
} Card;

typedef struct {
    Card *cards;
    int count; /* less than the sheet's sprites if they do not all fit */
    Size size;
} Cards;

/* Shrinks the frames, then leaves frames out, and at last sprites, to stay within `room`. */
Cards cards_arrange(Arena *arena, const Linked *linked, Size room);

/* `at` is the pixel corner that it marks. */
void draw_origin_mark(const Canvas *canvas, Point at);
void cards_draw(Arena *arena, const Canvas *canvas, Point at, const Linked *linked,
                const Cards *cards);

#endif
