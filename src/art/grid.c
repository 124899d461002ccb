#include "art/grid.h"

#include "base/limits.h"

/* One direction of a grid. The sheet gives at most one of `cell` and `count`; the other is 0. */
typedef struct {
    int length, margin, spacing, cell, count;
} Axis;

/* The room for the cells, counting a gap after each. Some tools write that last gap too. */
static int64_t room(Axis axis, bool with_last_gap) {
    return axis.length - 2 * (int64_t)axis.margin + (with_last_gap ? 0 : axis.spacing);
}

static bool solve(Axis *axis) {
    int64_t known = axis->cell ? (int64_t)axis->cell + axis->spacing : max_int(axis->count, 1);
    for (int with_last_gap = 0; with_last_gap < 2; with_last_gap++) {
        int64_t total = room(*axis, with_last_gap);
        int64_t other = total / known - (axis->cell ? 0 : axis->spacing);
        if (total % known == 0 && other > 0) {
            axis->count = axis->cell ? (int)other : (int)known;
            axis->cell = axis->cell ? axis->cell : (int)other;
            return true;
        }
    }
    return false;
}

/* As `solve`, but where the cells do not fill the picture, it pads or says how much is left. */
static bool solve_loosely(Axis *axis, bool pads, int *left_out) {
    *left_out = 0;
    if (solve(axis)) {
        return true;
    }
    int total = (int)room(*axis, false);
    if (total <= axis->spacing) {
        return false;
    }
    if (axis->cell) {
        int step = axis->cell + axis->spacing;
        axis->count = total / step + (pads && total % step > axis->spacing);
    } else {
        axis->cell = (pads ? divide_up(total, axis->count) : total / axis->count) - axis->spacing;
    }
    if (axis->count < 1 || axis->cell < 1) {
        return false;
    }
    *left_out = max_int(total - axis->count * (axis->cell + axis->spacing) - axis->spacing, 0);
    return true;
}

/* The closest value of the given key that works, stepping by `direction`; 0 if there is none. */
static int closest_that_divides(Axis axis, int direction) {
    int given = axis.cell ? axis.cell : axis.count;
    int highest = axis.cell ? LIMIT_FRAME_SIDE : axis.length;
    for (int value = min_int(given, highest + 1); value >= 1 && value <= highest + 1;
         value += direction) {
        Axis trial = axis;
        *(axis.cell ? &trial.cell : &trial.count) = value;
        if (solve(&trial) && trial.cell <= LIMIT_FRAME_SIDE) {
            return value;
        }
    }
    return 0;
}

static void suggest(Context *context, Axis across, Axis down) {
    Size found[2];
    for (int i = 0; i < 2; i++) {
        int *sides[2] = {&found[i].width, &found[i].height};
        for (int side = 0; side < 2; side++) {
            Axis axis = side ? down : across;
            int closest = closest_that_divides(axis, i ? 1 : -1);
            *sides[side] = closest ? closest : closest_that_divides(axis, i ? -1 : 1);
        }
    }
    Buffer note = {.arena = context->arena};
    if (found[0].width && found[0].height) {
        buffer_format(&note, "%dx%d", found[0].width, found[0].height);
        if (!size_equal(found[0], found[1])) {
            buffer_format(&note, " and %dx%d", found[1].width, found[1].height);
        }
        buffer_add_text(&note, " would; ");
    }
    bool has_gaps = across.spacing || down.spacing || across.margin || down.margin;
    diag_note(context->diags, "%s%s", buffer_text(&note),
              has_gaps ? "`margin` counts on all four sides, and `spacing` between cells"
                       : "for gaps between cells, set `spacing`");
}

static const char *article(int number) {
    return number == 8 || number == 11 || number == 18 || number / 10 == 8 ? "an" : "a";
}

static Axis axis_across(const SpriteSpec *spec, const Image *image) {
    return (Axis){image->size.width, spec->margin.x, spec->spacing.x, spec->frame.width,
                  spec->grid.width};
}

static Axis axis_down(const SpriteSpec *spec, const Image *image) {
    return (Axis){image->size.height, spec->margin.y, spec->spacing.y, spec->frame.height,
                  spec->grid.height};
}

static bool report_misfit(Context *context, const SpriteSpec *spec, const Image *image) {
    Axis across = axis_across(spec, image);
    Axis down = axis_down(spec, image);
    Diags *diags = context->diags;
    const char *picture =
        text_format(context->arena, "%s (%dx%d%s)", image->file, image->size.width,
                    image->size.height, spec->scale > 1 ? " after `scale`" : "");
    if (!across.cell && !across.count) {
        diag_error(diags, spec->at[KEY_MARGIN], "the margin leaves nothing of %s", picture);
        return diag_note(diags, "`margin` counts on all four sides");
    }
    if (across.cell) {
        diag_error(diags, spec->at[KEY_FRAME], "%s %dx%d frame does not divide %s",
                   article(across.cell), across.cell, down.cell, picture);
    } else {
        diag_error(diags, spec->at[KEY_GRID], "%s %dx%d grid does not divide %s",
                   article(across.count), across.count, down.count, picture);
    }
    suggest(context, across, down);
    return false;
}

static bool solve_both(const SpriteSpec *spec, const Image *image, bool pads, Grid *out) {
    Axis columns = axis_across(spec, image);
    Axis rows = axis_down(spec, image);
    bool ok = solve_loosely(&columns, pads, &out->left_out.width) &&
              solve_loosely(&rows, pads, &out->left_out.height);
    *out = (Grid){{columns.cell, rows.cell}, columns.count, rows.count, out->left_out};
    return ok;
}

bool grid_fit(Context *context, const SpriteSpec *spec, const Image *image, Grid *out) {
    *out = (Grid){.columns = 0};
    Axis across = axis_across(spec, image);
    Axis down = axis_down(spec, image);
    /* `grid` takes a cell's size from the picture's, so there any remainder may shift the frames.
     */
    bool must_fill = spec->grid.width && spec->remainder == REMAINDER_REFUSE;
    if ((must_fill && !(solve(&across) && solve(&down))) ||
        !solve_both(spec, image, spec->remainder == REMAINDER_PAD, out)) {
        report_misfit(context, spec, image);
        return solve_both(spec, image, true, out) &&
               diag_note(context->diags, "`remainder: pad` fills the cells up with clear pixels");
    }
    if (out->cell.width > LIMIT_FRAME_SIDE || out->cell.height > LIMIT_FRAME_SIDE) {
        diag_error(context->diags, spec->at[spec->grid.width ? KEY_GRID : KEY_IMAGE],
                   "a frame of %s is %dx%d, past the limit of %dx%d", image->file, out->cell.width,
                   out->cell.height, LIMIT_FRAME_SIDE, LIMIT_FRAME_SIDE);
        return diag_note(context->diags,
                         "set `frame` to the size of one frame; `gbaspr init` can find it");
    }
    return true;
}

Rect grid_area(const SpriteSpec *spec, const Image *image, const Grid *grid, int cell) {
    int x = spec->margin.x + cell % grid->columns * (grid->cell.width + spec->spacing.x);
    int y = spec->margin.y + cell / grid->columns * (grid->cell.height + spec->spacing.y);
    if (x >= image->size.width || y >= image->size.height) {
        return (Rect){0};
    }
    return (Rect){x, y, min_int(grid->cell.width, image->size.width - x),
                  min_int(grid->cell.height, image->size.height - y)};
}

void grid_refuse_remainder(Context *context, const SpriteSpec *spec, const Image *image,
                           Point pixel) {
    report_misfit(context, spec, image);
    diag_add_note(context->diags,
                  "the pixel at (%d, %d) lies beyond the last whole cell; `remainder: pad` keeps "
                  "it, and `remainder: drop` leaves it out",
                  pixel.x, pixel.y);
}
