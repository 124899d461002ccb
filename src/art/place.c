#include "art/place.h"

#include <limits.h>

#include "base/limits.h"

bool slice_key_has_pivot(const SliceKey *key) {
    return key->has_pivot && key->bounds.width > 0 && key->bounds.height > 0;
}

static const SliceKey *first_pivot(const Slice *slice) {
    for (int i = 0; i < slice->keys.count; i++) {
        if (slice_key_has_pivot(&slice->keys.items[i])) {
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
            key = slice_key_has_pivot(&slice->keys.items[next]) ? &slice->keys.items[next] : key;
        }
        cells[frame].has_pivot = true;
        cells[frame].anchor =
            clip_point(clip, key->bounds.x + key->pivot.x, key->bounds.y + key->pivot.y);
    }
}

Point named_origin(OriginKind kind, Point point, Size size) {
    switch (kind) {
    case ORIGIN_CENTER:
        return (Point){size.width / 2, size.height / 2};
    case ORIGIN_BOTTOM_CENTER:
        return (Point){size.width / 2, size.height};
    case ORIGIN_POINT:
        return point;
    default:
        return (Point){0, 0};
    }
}

/* Returns whether pivots gave them. A cell without one borrows that of the cell before it, or
 * else the part's first, or else `lender`'s. */
static bool anchor_part(const Part *part, Cell *cells, const Cell *lender) {
    const SpriteSpec *spec = part->spec;
    for (int i = part->count - 1; i >= 0; i--) {
        lender = cells[i].has_pivot ? &cells[i] : lender;
    }
    lender = spec->origin_kind == ORIGIN_DEFAULT ? lender : NULL;
    for (int i = 0; i < part->count; i++) {
        lender = lender && cells[i].has_pivot ? &cells[i] : lender;
        cells[i].anchor =
            lender ? lender->anchor : named_origin(spec->origin_kind, spec->origin, cells[i].size);
    }
    return lender != NULL;
}

static bool check_part_size(Diags *diags, const Part *part, const Cell *cells) {
    const SpriteSpec *spec = part->spec;
    Size largest = {0};
    for (int i = 0; i < part->count; i++) {
        largest = (Size){max_int(largest.width, cells[i].size.width),
                         max_int(largest.height, cells[i].size.height)};
    }
    Size frame = spec->frame;
    if (frame.width && (largest.width > frame.width || largest.height > frame.height)) {
        diag_error(diags, spec->at[KEY_FRAME], "the frames of sprite `%s` need %dx%d, not %dx%d",
                   spec->name.text, largest.width, largest.height, frame.width, frame.height);
        return diag_note(diags, "%s, so leave `frame` out",
                         spec->rects.count ? "`rects` gives each frame its size"
                                           : "an atlas has its own frames");
    }
    return true;
}

bool place_anchors(Diags *diags, Reel *reel) {
    for (int i = 0; i < reel->clips.count; i++) {
        Clip *clip = &reel->clips.items[i];
        const Part *part = &reel->parts.items[reel_strip_of(reel, clip->first)->part];
        clip->origin_slice =
            part->spec->origin_kind == ORIGIN_DEFAULT ? pivot_slice(diags, clip) : NULL;
        if (clip->origin_slice) {
            take_pivots(clip, clip->origin_slice, reel->cells.items + clip->first);
        }
    }
    const Cell *lender = NULL;
    for (int i = 0; i < reel->parts.count; i++) {
        const Part *part = &reel->parts.items[i];
        Cell *cells = reel->cells.items + part->first;
        bool by_pivots = anchor_part(part, cells, lender);
        lender = !i && by_pivots ? cells : lender;
        reel->has_origin |= by_pivots || part->spec->origin_kind != ORIGIN_DEFAULT;
        reel->has_own_anchors |= by_pivots || i;
    }
    return check_part_size(diags, &reel->parts.items[0], reel->cells.items);
}

bool place_frame(Diags *diags, const SpriteSpec *spec, Reel *reel) {
    Point before = {INT_MIN, INT_MIN};
    Point after = before;
    for (int i = 0; i < reel->cells.count; i++) {
        const Cell *cell = &reel->cells.items[i];
        before = (Point){max_int(before.x, cell->anchor.x), max_int(before.y, cell->anchor.y)};
        after = (Point){max_int(after.x, cell->size.width - cell->anchor.x),
                        max_int(after.y, cell->size.height - cell->anchor.y)};
    }
    reel->size = (Size){max_int(before.x + after.x, spec->frame.width),
                        max_int(before.y + after.y, spec->frame.height)};
    reel->origin =
        reel->has_own_anchors ? before : named_origin(spec->origin_kind, spec->origin, reel->size);
    if (reel->size.width <= LIMIT_FRAME_SIDE && reel->size.height <= LIMIT_FRAME_SIDE) {
        return true;
    }
    bool by_sheet = spec->origin_kind != ORIGIN_DEFAULT || reel->parts.count > 1;
    diag_error(
        diags, spec->at[KEY_IMAGE],
        "lined up on their %s, the frames of sprite `%s` cover %dx%d, past the limit of %dx%d",
        by_sheet ? "origins" : "pivots", spec->name.text, reel->size.width, reel->size.height,
        LIMIT_FRAME_SIDE, LIMIT_FRAME_SIDE);
    return diag_note(diags,
                     by_sheet ? "an animation's `origin` counts in its own frame; check each"
                              : "move the pivots closer together, or set `origin` to ignore them");
}
