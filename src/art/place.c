/* Lines cells up on the sprite's origin, whatever their sizes and pivots. */
#include <limits.h>

#include "art/reel.h"
#include "base/limits.h"

static bool is_pivot(const SliceKey *key) {
    return key->has_pivot && key->bounds.width > 0 && key->bounds.height > 0;
}

static const SliceKey *first_pivot(const Slice *slice) {
    for (int i = 0; i < slice->keys.count; i++) {
        if (is_pivot(&slice->keys.items[i])) {
            return &slice->keys.items[i];
        }
    }
    return NULL;
}

static const Slice *pivot_slice(Diags *diags, const Clip *clip) {
    const Slice *first = NULL;
    const Slice *second = NULL;
    for (int i = 0; i < clip->timeline->slices.count; i++) {
        const Slice *slice = &clip->timeline->slices.items[i];
        if (!first_pivot(slice)) {
            continue;
        }
        if (text_equal_any_case(slice->name, "origin") ||
            text_equal_any_case(slice->name, "pivot")) {
            return slice;
        }
        second = first && !second ? slice : second;
        first = first ? first : slice;
    }
    if (second) {
        diag_warning(diags, place_in_file(clip->file),
                     "slices `%s` and `%s` both have a pivot; the origin is that of `%s`",
                     first->name, second->name, first->name);
        diag_note(diags, "name the slice that you mean `origin`, or set `origin` in the sheet");
    }
    return first;
}

/* Where the slice is hidden or has not begun, the nearest pivot holds, so the art does not jump. */
static void take_pivots(const Clip *clip, const Slice *slice, Cell *cells) {
    const SliceKey *key = first_pivot(slice);
    for (int frame = 0, next = 0; frame < clip->count; frame++) {
        for (; next < slice->keys.count && slice->keys.items[next].frame <= frame; next++) {
            key = is_pivot(&slice->keys.items[next]) ? &slice->keys.items[next] : key;
        }
        cells[frame].has_pivot = true;
        cells[frame].anchor = (Point){key->bounds.x + key->pivot.x - clip->margin.x,
                                      key->bounds.y + key->pivot.y - clip->margin.y};
    }
}

static Point named_origin(const SpriteSpec *spec, Size size) {
    switch (spec->origin_kind) {
    case ORIGIN_CENTER:
        return (Point){size.width / 2, size.height / 2};
    case ORIGIN_BOTTOM_CENTER:
        return (Point){size.width / 2, size.height};
    case ORIGIN_POINT:
        return spec->origin;
    default:
        return (Point){0, 0};
    }
}

/* Returns whether pivots gave them. A cell without one borrows that of the cell before it, or
 * else the first. */
static bool set_anchors(Diags *diags, const SpriteSpec *spec, Reel *reel) {
    bool wants_pivots = spec->origin_kind == ORIGIN_DEFAULT;
    for (int i = 0; wants_pivots && i < reel->clips.count; i++) {
        const Clip *clip = &reel->clips.items[i];
        const Slice *slice = pivot_slice(diags, clip);
        if (slice) {
            take_pivots(clip, slice, reel->cells.items + clip->first);
        }
    }
    const Cell *lender = NULL;
    for (int i = 0; wants_pivots && !lender && i < reel->cells.count; i++) {
        lender = reel->cells.items[i].has_pivot ? &reel->cells.items[i] : NULL;
    }
    for (int i = 0; i < reel->cells.count; i++) {
        Cell *cell = &reel->cells.items[i];
        lender = lender && cell->has_pivot ? cell : lender;
        cell->anchor = lender ? lender->anchor : named_origin(spec, cell->size);
    }
    return lender != NULL;
}

bool reel_place(Context *context, const SpriteSpec *spec, Reel *reel) {
    Diags *diags = context->diags;
    bool by_pivots = set_anchors(diags, spec, reel);
    Point before = {INT_MIN, INT_MIN};
    Point after = before;
    Size largest = {0};
    for (int i = 0; i < reel->cells.count; i++) {
        const Cell *cell = &reel->cells.items[i];
        before = (Point){max_int(before.x, cell->anchor.x), max_int(before.y, cell->anchor.y)};
        after = (Point){max_int(after.x, cell->size.width - cell->anchor.x),
                        max_int(after.y, cell->size.height - cell->anchor.y)};
        largest = (Size){max_int(largest.width, cell->size.width),
                         max_int(largest.height, cell->size.height)};
    }
    Size frame = spec->frame;
    if (frame.width && (largest.width > frame.width || largest.height > frame.height)) {
        diag_error(diags, spec->at[KEY_FRAME], "the frames of sprite `%s` need %dx%d, not %dx%d",
                   spec->name.text, largest.width, largest.height, frame.width, frame.height);
        return diag_note(diags, "an atlas has its own frames, so leave `frame` out");
    }
    reel->size =
        (Size){max_int(before.x + after.x, frame.width), max_int(before.y + after.y, frame.height)};
    reel->has_origin = by_pivots || spec->origin_kind != ORIGIN_DEFAULT;
    reel->origin = by_pivots ? before : named_origin(spec, reel->size);
    if (reel->size.width > LIMIT_FRAME_SIDE || reel->size.height > LIMIT_FRAME_SIDE) {
        diag_error(diags, spec->at[KEY_IMAGE],
                   "lined up on their pivots, the frames of sprite `%s` cover %dx%d, past the "
                   "limit of %dx%d",
                   spec->name.text, reel->size.width, reel->size.height, LIMIT_FRAME_SIDE,
                   LIMIT_FRAME_SIDE);
        return diag_note(diags, "move the pivots closer together, or set `origin` to ignore them");
    }
    return true;
}

bool reel_place_like(Context *context, const SpriteSpec *spec, const VariantSpec *variant,
                     const Reel *original, Reel *reel) {
    static const char remedy[] = "a variant is the sprite's image with only its colours changed";
    Place at = variant->files.items[0].at;
    if (reel->cells.count != original->cells.count) {
        diag_error(context->diags, at, "variant `%s` has %d frame%s, but sprite `%s` has %d",
                   variant->name.text, reel->cells.count, plural(reel->cells.count),
                   spec->name.text, original->cells.count);
        return diag_note(context->diags, remedy);
    }
    for (int i = 0; i < reel->cells.count; i++) {
        Cell *cell = &reel->cells.items[i];
        const Cell *model = &original->cells.items[i];
        if (!size_equal(cell->size, model->size)) {
            diag_error(context->diags, at,
                       "frame %d is %dx%d in variant `%s`, but %dx%d in sprite `%s`", i,
                       cell->size.width, cell->size.height, variant->name.text, model->size.width,
                       model->size.height, spec->name.text);
            return diag_note(context->diags, remedy);
        }
        cell->anchor = model->anchor;
    }
    reel->size = original->size;
    reel->origin = original->origin;
    return true;
}
