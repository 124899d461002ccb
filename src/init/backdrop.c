#include "init/backdrop.h"

enum { MAGENTA = 0xFF00FF, GARISH_SPREAD = 200, TINTED_SPREAD = 24 };

/* A pixel's identity is its index or else its colour, unless alpha already makes it clear. */
static const unsigned CLEAR = 1U << 24;

typedef struct {
    const Image *image;
    const CellGrid *grid;
} Cells;

typedef struct {
    int corners, rim, area;
} Tally;

static unsigned identity(const Image *image, int pixel) {
    Rgba color = image_color(image, pixel);
    return !pixmap_pixel_of(color) ? CLEAR
           : image->indices        ? image->indices[pixel]
                                   : rgba_hex(color);
}

static int cell_count(Cells cells) {
    return size_area(cells.grid->cells);
}

static unsigned identity_in_cell(Cells cells, int cell, int x, int y) {
    int columns = cells.grid->cells.width;
    Point corner = grid_corner(cells.grid, cell % columns, cell / columns);
    return identity(cells.image, (corner.y + y) * cells.image->size.width + corner.x + x);
}

static Tally count_pixels(Cells cells, unsigned wanted) {
    Size size = cells.grid->frame;
    Tally tally = {0};
    for (int cell = 0; cell < cell_count(cells); cell++) {
        for (int y = 0; y < size.height; y++) {
            for (int x = 0; x < size.width; x++) {
                if (identity_in_cell(cells, cell, x, y) == wanted) {
                    bool at_side = x == 0 || x == size.width - 1;
                    bool at_end = y == 0 || y == size.height - 1;
                    tally.corners += at_side && at_end;
                    tally.rim += at_side || at_end;
                    tally.area++;
                }
            }
        }
    }
    return tally;
}

/* Boyer and Moore's vote: if most corners agree, this is what they agree on. */
static unsigned vote_of_corners(Cells cells) {
    Size size = cells.grid->frame;
    unsigned leader = 0;
    for (int corner = 0, lead = 0; corner < 4 * cell_count(cells); corner++) {
        unsigned vote = identity_in_cell(cells, corner / 4, corner & 1 ? size.width - 1 : 0,
                                         corner & 2 ? size.height - 1 : 0);
        leader = lead == 0 ? vote : leader;
        lead += vote == leader ? 1 : -1;
    }
    return leader;
}

static int channel_spread(Rgba color) {
    return max_int(color.r, max_int(color.g, color.b)) -
           min_int(color.r, min_int(color.g, color.b));
}

/* What surrounds the art in most cells, if anything does. */
static Backdrop find_surround(Cells cells) {
    const Image *image = cells.image;
    Size size = cells.grid->frame;
    int count = cell_count(cells), area = count * size_area(size);
    int64_t rim = area - count * max_int(size.width - 2, 0) * max_int(size.height - 2, 0);
    unsigned value = vote_of_corners(cells);
    Tally tally = count_pixels(cells, value);
    if (tally.corners <= 2 * count || tally.rim < rim / 5 || tally.area == area) {
        return (Backdrop){BACKDROP_NONE, 0, false};
    }
    /* Artists choose a backdrop that clashes. White, black and grey are as likely to be art. */
    int spread = channel_spread(image->indices ? image->palette[value] : rgba_from_hex(value));
    bool sure = spread >= GARISH_SPREAD || (spread >= TINTED_SPREAD && tally.rim >= rim * 9 / 10);
    return (Backdrop){image->indices ? BACKDROP_INDEX : BACKDROP_COLOR, value, !sure};
}

Backdrop backdrop_find(const Image *image, const CellGrid *grid) {
    Cells cells = {image, grid};
    if (count_pixels(cells, CLEAR).area) {
        return (Backdrop){BACKDROP_ALPHA, 0, false};
    }
    Backdrop custom = image->indices ? (Backdrop){BACKDROP_INDEX, 0, false}
                                     : (Backdrop){BACKDROP_COLOR, MAGENTA, false};
    Tally tally = count_pixels(cells, custom.value);
    if (tally.corners > cell_count(cells) || (tally.area && !image->indices)) {
        return custom;
    }
    Backdrop surround = find_surround(cells);
    if (tally.area && (surround.kind == BACKDROP_NONE || (tally.rim && surround.unsure))) {
        custom.unsure = tally.rim == 0;
        return custom;
    }
    return surround;
}

void backdrop_remove(const Image *image, Backdrop backdrop, Pixmap *out) {
    bool keyed = backdrop.kind == BACKDROP_INDEX || backdrop.kind == BACKDROP_COLOR;
    for (int pixel = 0; pixel < size_area(out->size); pixel++) {
        bool clear = keyed && identity(image, pixel) == backdrop.value;
        out->pixels[pixel] = clear ? 0 : pixmap_pixel_of(image_color(image, pixel));
    }
}
