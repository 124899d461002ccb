/* A point is a box of one pixel until the end. */
#include "art/boxes.h"

#include <stdlib.h>

#include "art/place.h"
#include "base/limits.h"

enum { FARTHEST_PIVOT = 32000 }; /* so that every output can hold it */

typedef struct {
    Word name;
    Rect *rects; /* one a frame, from the origin */
} Column;

/* The boxes, or the points. */
typedef struct {
    const TableJob *job;
    const Extras *extras;
    bool of_points;
    InternTable names;
    LIST(Column) columns;
} Table;

static bool is_empty(Rect rect) {
    return rect.width <= 0 || rect.height <= 0;
}

static Rect from_anchor(Point anchor, Rect rect) {
    return is_empty(rect) ? (Rect){0}
                          : (Rect){rect.x - anchor.x, rect.y - anchor.y, rect.width, rect.height};
}

/* Those of one name are one column. NULL after an error. */
static Rect *column_called(Table *table, Word name) {
    const TableJob *job = table->job;
    int number = intern_add(&table->names, text_bytes(name.text));
    if (number < table->columns.count) {
        return table->columns.items[number].rects;
    }
    int count = job->reel->cells.count;
    if (!check_item_count(job, number + 1, table->of_points ? "points" : "boxes") ||
        !library_spend(job->library, COST_TABLE_ENTRIES, max_int(count, job->reel->gathered),
                       name.at)) {
        return NULL;
    }
    Rect *rects = ARENA_NEW(table->of_points ? job->scratch : job->context->arena, Rect, count);
    LIST_PUSH(job->scratch, &table->columns, (Column){name, rects});
    return rects;
}

/* Fills one for each gathered cell, as the sheet gives them. */
static bool list_by_cell(const Table *table, const BoxSpec *box, Rect *out) {
    const TableJob *job = table->job;
    Diags *diags = job->context->diags;
    const char *what = table->of_points ? "point" : "box";
    int count = job->reel->gathered;
    int listed = box->entries.count;
    if (box->kind == BOX_LIST && listed != count && listed != job->reel->parts.items[0].count) {
        diag_error(diags, box->name.at, "%s `%s` lists %d frame%s, but sprite `%s` has %d", what,
                   box->name.text, listed, plural(listed), job->spec->name.text, count);
        return diag_note(
            diags, "give one %s for all frames, one for each, or ranges such as `0-3: [%s]`",
            table->of_points ? "point" : "rectangle", table->of_points ? "x, y" : "x, y, w, h");
    }
    for (int i = 0; i < listed; i++) {
        const BoxFrames *entry = &box->entries.items[i];
        FrameRange range =
            box->kind == BOX_EVERY_FRAME ? (FrameRange){.last = count - 1} : entry->frames;
        if (!check_frame_range(job, range)) {
            return false;
        }
        for (int cell = range.first; !is_empty(entry->rect) && cell <= range.last; cell++) {
            if (!is_empty(out[cell])) {
                return report_given_twice(diags, what, box, range, cell);
            }
            out[cell] = entry->rect;
        }
    }
    return true;
}

static bool add_from_sprite(Table *table, const BoxSpecs *boxes) {
    const Reel *reel = table->job->reel;
    bool ok = true;
    for (int i = 0; i < boxes->count; i++) {
        Rect *rects = column_called(table, boxes->items[i].name);
        if (!rects) {
            return false;
        }
        Rect *by_cell = ARENA_NEW(table->job->scratch, Rect, reel->gathered);
        ok = list_by_cell(table, &boxes->items[i], by_cell) && ok;
        for (int frame = 0; frame < reel->cells.count; frame++) {
            rects[frame] =
                from_anchor(table->extras[frame].sprite_anchor, by_cell[reel->kept.items[frame]]);
        }
    }
    return ok;
}

/* The key that holds at a frame of the clip, or NULL. */
static const SliceKey *key_at(const Slice *slice, int frame) {
    int low = 0;
    for (int high = slice->keys.count; low < high;) {
        int middle = (low + high) / 2;
        if (slice->keys.items[middle].frame <= frame) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low ? &slice->keys.items[low - 1] : NULL;
}

static Rect key_rect(const Clip *clip, const SliceKey *key, bool as_point) {
    if (!key || (as_point && !slice_key_has_pivot(key))) {
        return (Rect){0};
    }
    Rect bounds = key->bounds;
    if (as_point) {
        Point pivot = clip_point(clip, bounds.x + key->pivot.x, bounds.y + key->pivot.y);
        return (Rect){pivot.x, pivot.y, 1, 1};
    }
    Point corner = clip_point(clip, bounds.x, bounds.y);
    return (Rect){corner.x, corner.y, divide_up(bounds.width, clip->scale),
                  divide_up(bounds.height, clip->scale)};
}

static bool gives_point(const Clip *clip, const Slice *slice) {
    bool any = false;
    for (int i = 0; i < slice->keys.count; i++) {
        any |= slice_key_has_pivot(&slice->keys.items[i]);
    }
    return any && slice != clip->origin_slice;
}

/* A pivot is passed over where a box would be refused. */
static bool add_slice(Table *table, const Clip *clip, const Slice *slice, InternTable *in_file) {
    const TableJob *job = table->job;
    const Reel *reel = job->reel;
    const char *name = *slice->name ? slice->name : "slice";
    if (table->of_points &&
        (!gives_point(clip, slice) || table->columns.count == LIMIT_NAMED_ITEMS ||
         intern_find(in_file, text_bytes(name)) >= 0)) {
        return true;
    }
    Rect *rects = column_called(table, distinct_name(job, in_file, clip->file, "slice", name));
    if (!rects ||
        !library_spend(job->library, COST_DECODED_BYTES, reel->cells.count, job->spec->name.at)) {
        return false;
    }
    for (int frame = 0; frame < reel->cells.count; frame++) {
        int within = reel->kept.items[frame] - clip->first;
        if (within >= 0 && within < clip->count) {
            rects[frame] = from_anchor(reel->cells.items[frame].anchor,
                                       key_rect(clip, key_at(slice, within), table->of_points));
        }
    }
    return true;
}

static bool add_from_slices(Table *table) {
    const Reel *reel = table->job->reel;
    for (int c = 0; c < reel->clips.count; c++) {
        const Clip *clip = &reel->clips.items[c];
        InternTable in_file = {.arena = table->job->scratch};
        for (int i = 0; i < clip->timeline->slices.count; i++) {
            if (!add_slice(table, clip, &clip->timeline->slices.items[i], &in_file)) {
                return false;
            }
        }
    }
    return true;
}

static const BoxSpecs *own_specs(const Table *table, const AnimationSpec *animation) {
    return table->of_points ? &animation->points : &animation->boxes;
}

/* They are numbered in the sheet's order, whichever frames have them. */
static bool name_from_animations(Table *table) {
    const SpriteSpec *spec = table->job->spec;
    for (int i = 0; i < spec->animations.count; i++) {
        const BoxSpecs *boxes = own_specs(table, &spec->animations.items[i]);
        for (int n = 0; n < boxes->count; n++) {
            if (!column_called(table, boxes->items[n].name)) {
                return false;
            }
        }
    }
    return true;
}

static void fill_from_animations(Table *table) {
    const Reel *reel = table->job->reel;
    for (int frame = 0; frame < reel->cells.count; frame++) {
        const Extras *extras = &table->extras[frame];
        if (!extras->animation) {
            continue;
        }
        const BoxSpecs *boxes = own_specs(table, extras->animation);
        const OwnBox *own = extras->boxes + (table->of_points ? extras->animation->boxes.count : 0);
        for (int i = 0; i < boxes->count; i++) {
            if (own[i].is_given) {
                column_called(table, boxes->items[i].name)[frame] =
                    from_anchor(reel->cells.items[frame].anchor, own[i].rect);
            }
        }
    }
}

static bool build_boxes(Table *table) {
    const TableJob *job = table->job;
    if (!(job->spec->given[KEY_BOXES] ? add_from_sprite(table, &job->spec->boxes)
                                      : add_from_slices(table)) ||
        !name_from_animations(table)) {
        return false;
    }
    fill_from_animations(table);
    for (int i = 0; i < table->columns.count; i++) {
        Column column = table->columns.items[i];
        LIST_PUSH(job->context->arena, &job->art->boxes, (Box){column.name, column.rects});
    }
    return true;
}

static bool build_points(Table *table) {
    const TableJob *job = table->job;
    if (!add_from_sprite(table, &job->spec->points) || !name_from_animations(table)) {
        return false;
    }
    int asked_for = table->columns.count;
    if (!job->spec->given[KEY_POINTS] && !add_from_slices(table)) {
        return false;
    }
    fill_from_animations(table);
    for (int i = 0; i < table->columns.count; i++) {
        Column column = table->columns.items[i];
        FramePoint *frames = ARENA_NEW(job->context->arena, FramePoint, job->reel->cells.count);
        for (int frame = 0; frame < job->reel->cells.count; frame++) {
            Rect rect = column.rects[frame];
            if (!is_empty(rect) &&
                (i < asked_for || max_int(abs(rect.x), abs(rect.y)) <= FARTHEST_PIVOT)) {
                frames[frame] = (FramePoint){true, {rect.x, rect.y}};
            }
        }
        LIST_PUSH(job->context->arena, &job->art->points,
                  (NamedPoint){column.name, frames, i >= asked_for});
    }
    return true;
}

bool boxes_build(const TableJob *job, const Extras *extras) {
    Table boxes = {job, extras, .names.arena = job->scratch};
    Table points = {job, extras, true, .names.arena = job->scratch};
    bool ok = build_boxes(&boxes);
    return build_points(&points) && ok;
}
