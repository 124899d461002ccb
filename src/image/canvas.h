/* Building frames by drawing pictures over one another, as GIF, APNG and Aseprite do. */
#ifndef GBASPR_IMAGE_CANVAS_H
#define GBASPR_IMAGE_CANVAS_H

#include "image/image.h"

typedef enum { DISPOSE_KEEP, DISPOSE_CLEAR, DISPOSE_RESTORE } Disposal;

/* One step of an animated file. */
typedef struct {
    Rect area;     /* within the canvas */
    bool replaces; /* rather than being drawn over what is there */
    Disposal disposal;
} Patch;

/* Start one with `movie_start`. */
typedef struct {
    Size size;
    int frame_count, done;
    Rgba *frames;
} Movie;

Movie movie_start(Arena *arena, const Image *image);

/* Finishes the next frame. */
void movie_add(Movie *movie, Patch patch, const Rgba *pixels);

/* Indexed art is drawn in stand-in colours, which hold an index where red would be. That works
 * wherever a pixel either hides what is under it or leaves it alone. */
void stand_in_palette(const Rgba *palette, Rgba *out);

/* Gives the image its indices back. Clear pixels take `clear_index` or another unused entry; if
 * all 256 are in use, the image becomes true colour. */
void image_from_stand_ins(Arena *arena, Image *image, const Rgba *pixels, int clear_index);

/* `top` over `under`, where neither is premultiplied. */
Rgba color_over(Rgba under, Rgba top);

/* a * b / 255, rounded. */
static inline int multiply_255(int a, int b) {
    int product = a * b + 128;
    return (product + (product >> 8)) >> 8;
}

/* The part of `area` within a canvas; it may be empty. */
static inline Rect rect_clip(Rect area, Size canvas) {
    int left = clamp_int(area.x, 0, canvas.width);
    int top = clamp_int(area.y, 0, canvas.height);
    return (Rect){left, top, clamp_int(area.x + area.width, left, canvas.width) - left,
                  clamp_int(area.y + area.height, top, canvas.height) - top};
}

#endif
