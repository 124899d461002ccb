/* Boxes and points in the preview: their outlines, and their numbers as the sheet gives them. */
#ifndef GBASPR_REPORT_PREVIEW_MARKS_H
#define GBASPR_REPORT_PREVIEW_MARKS_H

#include "report/canvas.h"
#include "report/survey.h"

enum { MOST_LISTED_MARKS = 8, MOST_CHANGING_MARKS = 4 };

typedef struct {
    Rect extent;    /* holds the frame, and its origin, boxes and points unless they are very far */
    Strings legend; /* a line for each of the first marks */
    /* Those whose numbers change, and so stand under each frame. */
    int changing[MOST_CHANGING_MARKS];
    int changing_count, numbers_width;
} MarkPlan;

MarkPlan marks_plan(Arena *arena, const LinkedSprite *sprite);
Rgb555 mark_color(int number);

/* `at` is the frame's corner. */
void marks_draw(const Canvas *canvas, Point at, int zoom, const LinkedSprite *sprite, int frame);

/* "14,6,14,4", or "" if the frame does not have it. */
const char *mark_numbers(Arena *arena, Mark mark);

#endif
