/* A picture as `init` studies it: one number a pixel, which is 0 where the pixel is clear. */
#ifndef GBASPR_INIT_PIXMAP_H
#define GBASPR_INIT_PIXMAP_H

#include "base/numbers.h"
#include "base/rgb.h"

typedef struct {
    Size size;
    uint32_t *pixels;
} Pixmap;

/* Equal cells on a pixmap, with the same margin and spacing both ways. */
typedef struct {
    Size frame;
    Size cells; /* columns and rows */
    int margin, spacing;
    bool has_remainder; /* the cells end before the pixmap does, or after it */
    bool is_short;      /* after it */
} CellGrid;

typedef enum { AXIS_X, AXIS_Y, AXIS_COUNT } Axis;

enum { PIXMAP_OPAQUE = 1 << 24 };

static inline uint32_t pixmap_pixel_of(Rgba color) {
    return color.a < 128 ? 0 : PIXMAP_OPAQUE | rgba_hex(color);
}

static inline int size_along(Size size, Axis axis) {
    return axis == AXIS_X ? size.width : size.height;
}

static inline int size_across(Size size, Axis axis) {
    return axis == AXIS_X ? size.height : size.width;
}

static inline Point grid_corner(const CellGrid *grid, int column, int row) {
    return (Point){grid->margin + column * (grid->frame.width + grid->spacing),
                   grid->margin + row * (grid->frame.height + grid->spacing)};
}

#endif
