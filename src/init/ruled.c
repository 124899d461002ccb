#include "init/ruled.h"

#include "base/limits.h"
#include "hw/target.h"

enum {
    SMALLEST_CELL = 4,
    COLORS_TRIED = 4,
    RIM_SHARE = 8, /* the art may have the lines' colour on an eighth of its rim */
};

static const uint32_t MIXED = UINT32_MAX;

typedef struct {
    int side, count, margin, spacing;
} Ruling;

/* For each line its one colour, or MIXED. */
static const uint32_t *line_colors(Arena *arena, const Pixmap *pixmap, Axis axis) {
    uint32_t *colors = ARENA_NEW(arena, uint32_t, size_along(pixmap->size, axis));
    const uint32_t *pixel = pixmap->pixels;
    for (int y = 0; y < pixmap->size.height; y++) {
        for (int x = 0; x < pixmap->size.width; x++, pixel++) {
            uint32_t *color = &colors[axis == AXIS_X ? x : y];
            bool is_first = (axis == AXIS_X ? y : x) == 0;
            *color = is_first || *color == *pixel ? *pixel : MIXED;
        }
    }
    return colors;
}

static int run_length(const uint32_t *colors, int first, int length, uint32_t ink, bool is_ink) {
    int end = first;
    while (end < length && (colors[end] == ink) == is_ink) {
        end++;
    }
    return end - first;
}

/* False unless the lines of `ink` lie as a margin and even gutters do. */
static bool read_ruling(const uint32_t *colors, int length, uint32_t ink, Ruling *out) {
    int margin = run_length(colors, 0, length, ink, true);
    int side = run_length(colors, margin, length, ink, false);
    int inner = length - 2 * margin;
    int spacing = side == inner ? 0 : run_length(colors, margin + side, length, ink, true);
    if (side < SMALLEST_CELL || side > LIMIT_FRAME_SIDE || side > inner ||
        (inner + spacing) % (side + spacing)) {
        return false;
    }
    for (int line = 0; line < length - margin; line++) {
        bool in_cell = line < inner && line % (side + spacing) < side;
        if ((colors[margin + line] == ink) == in_cell) {
            return false;
        }
    }
    *out = (Ruling){side, (inner + spacing) / (side + spacing), margin, spacing};
    return true;
}

/* A plain backdrop also forms whole lines between frames, but it runs on into the cells. */
static bool stays_outside_cells(const Pixmap *pixmap, const CellGrid *grid, uint32_t ink) {
    int width = pixmap->size.width, right = grid->frame.width - 1, bottom = grid->frame.height - 1;
    int cells = size_area(grid->cells), at_corners = 0, on_rims = 0;
    for (int cell = 0; cell < cells; cell++) {
        Point corner = grid_corner(grid, cell % grid->cells.width, cell / grid->cells.width);
        const uint32_t *pixels = &pixmap->pixels[corner.y * width + corner.x];
        for (int y = 0; y <= bottom; y++) {
            bool at_end = y == 0 || y == bottom;
            for (int x = 0; x <= right; x += at_end ? 1 : right) {
                on_rims += pixels[y * width + x] == ink;
                at_corners += pixels[y * width + x] == ink && at_end && x % right == 0;
            }
        }
    }
    return at_corners < cells && on_rims < cells * 2 * (right + bottom) / RIM_SHARE;
}

static bool read_grid(const Pixmap *pixmap, const uint32_t *const *colors, uint32_t ink,
                      CellGrid *out) {
    Ruling x, y;
    if (!read_ruling(colors[AXIS_X], pixmap->size.width, ink, &x) ||
        !read_ruling(colors[AXIS_Y], pixmap->size.height, ink, &y) || x.margin != y.margin ||
        (x.count > 1 && y.count > 1 && x.spacing != y.spacing)) {
        return false;
    }
    CellGrid grid = {
        {x.side, y.side}, {x.count, y.count}, x.margin, .spacing = max_int(x.spacing, y.spacing)};
    /* Solid art within a clear rim of its own frame looks the same. */
    bool is_rim = !ink && grid.spacing == 2 * grid.margin && x.side % TILE_SIDE;
    bool is_thin = 2 * grid.spacing <= min_int(x.side, y.side);
    if (is_rim || !is_thin || x.count * y.count == 1 || x.count * y.count > LIMIT_FRAMES ||
        !stays_outside_cells(pixmap, &grid, ink)) {
        return false;
    }
    *out = grid;
    return true;
}

/* Tries the colours of the first few plain lines. */
static bool read_any_grid(const Pixmap *pixmap, const uint32_t *const *colors, CellGrid *out) {
    for (Axis axis = AXIS_X; axis < AXIS_COUNT; axis++) {
        uint32_t latest = MIXED;
        int tried = 0;
        for (int line = 0; line < size_along(pixmap->size, axis) && tried < COLORS_TRIED; line++) {
            if (colors[axis][line] != MIXED && colors[axis][line] != latest) {
                latest = colors[axis][line];
                tried++;
                if (read_grid(pixmap, colors, latest, out)) {
                    return true;
                }
            }
        }
    }
    return false;
}

bool grid_find_ruled(Arena *arena, const Pixmap *pixmap, CellGrid *out) {
    Arena *scratch = arena_child(arena);
    const uint32_t *const colors[AXIS_COUNT] = {line_colors(scratch, pixmap, AXIS_X),
                                                line_colors(scratch, pixmap, AXIS_Y)};
    bool found = read_any_grid(pixmap, colors, out);
    arena_free(scratch);
    return found;
}
