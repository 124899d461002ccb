/* An opaque picture to draw on, in console colours. */
#ifndef GBASPR_REPORT_CANVAS_H
#define GBASPR_REPORT_CANVAS_H

#include "base/numbers.h"
#include "base/text.h"

/* From 0xRRGGBB, as a constant. */
#define CANVAS_COLOR(hex) (((hex) >> 19 & 31) | ((hex) >> 11 & 31) << 5 | ((hex) >> 3 & 31) << 10)

typedef struct {
    Arena *arena;
    Size size;
    Rgb555 *pixels;
    Rect clip; /* nothing is drawn outside it */
} Canvas;

Canvas canvas_filled(Arena *arena, Size size, Rgb555 color);

/* The same pixels, clipped further. */
Canvas canvas_within(const Canvas *canvas, Rect clip);

void canvas_fill(const Canvas *canvas, Rect rect, Rgb555 color);

/* On the rectangle's own outermost pixels. */
void canvas_outline(const Canvas *canvas, Rect rect, Rgb555 color);
void canvas_checker(const Canvas *canvas, Rect rect, int square, Rgb555 first, Rgb555 second);

typedef struct {
    Rgb555 color;
    int scale;
} TextStyle;

int text_width(const char *text, int scale);

/* Text wider than `room` ends in dots. Returns the width drawn. */
int canvas_text(const Canvas *canvas, Point at, int room, TextStyle style, const char *text);

/* Makes a PNG in `arena`, and uses up the canvas. */
Bytes canvas_finish(Arena *arena, Canvas *canvas);

/* `share` sixteenths of the way from `from` to `to`. */
Rgb555 color_between(Rgb555 from, Rgb555 to, int share);

#endif
