/* The parts of the preview: a card for each sprite, and the console's memory beside them. */
#ifndef GBASPR_REPORT_PREVIEW_H
#define GBASPR_REPORT_PREVIEW_H

#include "report/preview_marks.h"

enum {
    COLOR_PAGE = CANVAS_COLOR(0x181820),
    COLOR_CARD = CANVAS_COLOR(0x282830),
    COLOR_FREE = CANVAS_COLOR(0x202028),
    COLOR_RULE = CANVAS_COLOR(0x404050),
    COLOR_TEXT = CANVAS_COLOR(0xf0f0f8),
    COLOR_QUIET = CANVAS_COLOR(0xa8a8b8),
    COLOR_GOOD = CANVAS_COLOR(0x68d080),
    COLOR_WARNING = CANVAS_COLOR(0xf8c050),
    COLOR_OVER = CANVAS_COLOR(0xf86060),
    COLOR_OBJ = CANVAS_COLOR(0x48d8f8),
    COLOR_OBJ_BEYOND = CANVAS_COLOR(0x286070),
    COLOR_ORIGIN = CANVAS_COLOR(0xf84890),
    /* Apart from all four Game Boy shades, and from black outlines. */
    COLOR_CHECKER_LIGHT = CANVAS_COLOR(0x687890),
    COLOR_CHECKER_DARK = CANVAS_COLOR(0x607088),
};

enum { PADDING = 12, LINE_HEIGHT = 13, SIDEBAR_WIDTH = 256 + 2 * PADDING };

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
void cards_draw(Arena *arena, const Canvas *canvas, Point at, const Linked *linked,
                const Cards *cards);

/* `at` is the pixel corner that it marks. */
void draw_origin_mark(const Canvas *canvas, Point at);

int sidebar_height(const Survey *survey);
void sidebar_draw(Arena *arena, const Canvas *canvas, Point at, const Survey *survey);

#endif
