#include "art/selection.h"

#include "art/place.h"
#include "base/limits.h"

typedef struct {
    const TableJob *job;
    LIST(Extras) extras; /* one for each of the reel's cells, as is the reel's `kept` */
    bool *is_taken;      /* of a gathered cell: some animation plays it as it now is */
    Point *anchors;      /* of each gathered cell, before any animation moved it */
} Chooser;

static bool fill_own_box(const TableJob *job, const Script *script, const BoxSpec *box,
                         bool is_point, OwnBox *column, int stride) {
    Diags *diags = job->context->diags;
    const char *what = is_point ? "point" : "box";
    int listed = script->frames.count;
    if (box->kind == BOX_LIST && box->entries.count != listed) {
        diag_error(diags, box->name.at, "%s `%s` lists %d frame%s, but animation `%s` has %d", what,
                   box->name.text, box->entries.count, plural(box->entries.count),
                   script->spec->name.text, listed);
        return diag_note(diags,
                         "give one for all frames, one for each, or a map of ranges such as `0-3`");
    }
    for (int i = 0; i < box->entries.count; i++) {
        const BoxFrames *entry = &box->entries.items[i];
        FrameRange range =
            box->kind == BOX_EVERY_FRAME ? (FrameRange){.last = listed - 1} : entry->frames;
        if (!check_listed_range(job, script->spec, listed, is_point ? "points" : "boxes", range)) {
            return false;
        }
        for (int n = range.first; n <= range.last; n++) {
            OwnBox *own = &column[(size_t)n * (size_t)stride];
            if (own->is_given) {
                return report_given_twice(diags, what, box, range, n);
            }
            *own = (OwnBox){true, entry->rect};
        }
    }
    return true;
}

/* A row for each listed frame; NULL after an error. */
static const OwnBox *list_own_boxes(const TableJob *job, const Script *script) {
    const AnimationSpec *spec = script->spec;
    int stride = spec->boxes.count + spec->points.count;
    int64_t count = (int64_t)stride * script->frames.count;
    if (!library_spend(job->library, COST_TABLE_ENTRIES, count, spec->name.at)) {
        return NULL;
    }
    OwnBox *table = ARENA_NEW(job->scratch, OwnBox, count + 1);
    for (int i = 0; i < stride; i++) {
        bool is_point = i >= spec->boxes.count;
        const BoxSpec *box =
            is_point ? &spec->points.items[i - spec->boxes.count] : &spec->boxes.items[i];
        if (!fill_own_box(job, script, box, is_point, table + i, stride)) {
            return NULL;
        }
    }
    return table;
}

/* With its own `image`, the cells have that origin already. */
static bool moves_origin(const AnimationSpec *spec) {
    return spec->own && !animation_has_image(spec);
}

static bool has_extras(const AnimationSpec *spec, const OwnBox *row) {
    bool any = moves_origin(spec);
    for (int i = 0; i < spec->boxes.count + spec->points.count; i++) {
        any |= row[i].is_given != 0;
    }
    return any;
}

/* The frame that shows `cell` with these extras: the cell itself while it is free, or a copy. */
static int add_extras(Chooser *chooser, int cell, const AnimationSpec *spec, const OwnBox *row) {
    Reel *reel = chooser->job->reel;
    int frame = cell;
    if (chooser->is_taken[cell]) {
        Arena *arena = chooser->job->library->context->arena;
        Cell copy = reel->cells.items[cell];
        Extras extras = chooser->extras.items[cell];
        frame = reel->cells.count;
        LIST_PUSH(arena, &reel->cells, copy);
        LIST_PUSH(arena, &reel->kept, cell);
        LIST_PUSH(chooser->job->scratch, &chooser->extras, extras);
    }
    chooser->is_taken[cell] = true;
    chooser->extras.items[frame].animation = spec;
    chooser->extras.items[frame].boxes = row;
    Cell *own = &reel->cells.items[frame];
    own->anchor = chooser->anchors[cell];
    if (moves_origin(spec)) {
        own->anchor = named_origin(spec->own->origin_kind, spec->own->origin, own->size);
        reel->has_origin = reel->has_own_anchors = true;
    }
    return frame;
}

static void give_extras(Chooser *chooser, Script *script, const OwnBox *table) {
    const AnimationSpec *spec = script->spec;
    size_t stride = (size_t)spec->boxes.count + (size_t)spec->points.count;
    Arena *arena = arena_child(chooser->job->scratch);
    InternTable seen = {.arena = arena};
    int *frames = ARENA_NEW(arena, int, script->frames.count);
    for (int n = 0; n < script->frames.count; n++) {
        const OwnBox *row = table + (size_t)n * stride;
        int *listed = &script->frames.items[n];
        if (!has_extras(spec, row)) {
            continue;
        }
        Buffer key = {.arena = arena};
        buffer_add(&key, listed, sizeof *listed);
        buffer_add(&key, row, stride * sizeof *row);
        int known = seen.entries.count;
        int number = intern_add(&seen, buffer_bytes(&key));
        if (number == known) {
            frames[number] = add_extras(chooser, *listed, spec, row);
        }
        *listed = frames[number];
    }
    arena_free(arena);
}

/* In an animation's own frame, the sprite's boxes keep their distance from the origin. */
static Point sprite_anchor(const Reel *reel, int cell) {
    const SpriteSpec *spec = reel->parts.items[0].spec;
    const Cell *own = &reel->cells.items[cell];
    if (cell < reel->parts.items[0].count) {
        return own->anchor;
    }
    if (spec->origin_kind == ORIGIN_DEFAULT) {
        return reel->parts.items[0].count ? reel->cells.items[0].anchor
               : own->has_pivot           ? own->anchor
                                          : (Point){0, 0};
    }
    return named_origin(spec->origin_kind, spec->origin,
                        spec->frame.width ? spec->frame : reel->cells.items[0].size);
}

static bool separate_extras(Chooser *chooser, Scripts *scripts) {
    const TableJob *job = chooser->job;
    Reel *reel = job->reel;
    int count = reel->gathered;
    reel->kept = (Ints){ARENA_NEW(job->library->context->arena, int, count), count, count};
    chooser->extras.items = ARENA_NEW(job->scratch, Extras, count);
    chooser->extras.count = chooser->extras.capacity = count;
    for (int i = 0; i < count; i++) {
        reel->kept.items[i] = i;
        chooser->extras.items[i].sprite_anchor = sprite_anchor(reel, i);
        chooser->anchors[i] = reel->cells.items[i].anchor;
    }
    const OwnBox **tables = ARENA_NEW(job->scratch, const OwnBox *, scripts->count + 1);
    for (int i = 0; i < scripts->count; i++) {
        const Script *script = &scripts->items[i];
        const OwnBox *row = tables[i] = list_own_boxes(job, script);
        if (!row) {
            return false;
        }
        for (int n = 0; n < script->frames.count; n++) {
            chooser->is_taken[script->frames.items[n]] |= !has_extras(script->spec, row);
            row += script->spec->boxes.count + script->spec->points.count;
        }
    }
    for (int i = 0; i < scripts->count; i++) {
        give_extras(chooser, &scripts->items[i], tables[i]);
        if (reel->cells.count > LIMIT_FRAMES) {
            return report_too_many_frames(job->context->diags, job->spec,
                                          scripts->items[i].spec->name.at);
        }
    }
    return true;
}

static bool mark_listed(const TableJob *job, bool *keeps) {
    const Reel *reel = job->reel;
    for (int i = 0; i < job->spec->selected.count; i++) {
        FrameRange range = job->spec->selected.items[i];
        int first = min_int(range.first, range.last);
        int last = max_int(range.first, range.last);
        if (!check_frame_range(job, range) ||
            !library_spend(job->library, COST_DECODED_BYTES, last - first, range.at)) {
            return false;
        }
        for (int frame = first; frame <= last; frame++) {
            keeps[frame] = true;
        }
    }
    for (int i = reel->gathered; i < reel->cells.count; i++) {
        keeps[i] = keeps[reel->kept.items[i]];
    }
    return true;
}

/* A file's tag goes with its frames, but an animation that the sheet asks for must have them. */
static bool drop_unplayable(const TableJob *job, const bool *keeps, Scripts *scripts) {
    int count = 0;
    for (int i = 0; i < scripts->count; i++) {
        Script script = scripts->items[i];
        int missing = -1;
        bool has_some = false;
        for (int n = script.frames.count - 1; n >= 0; n--) {
            has_some |= keeps[script.frames.items[n]];
            missing = keeps[script.frames.items[n]] ? missing
                                                    : job->reel->kept.items[script.frames.items[n]];
        }
        Word name = script.spec->name;
        if (missing < 0) {
            scripts->items[count++] = script;
        } else if (job->spec->given[KEY_ANIMATIONS]) {
            diag_error(job->context->diags, name.at,
                       "animation `%s` plays frame %d, which `select` leaves out", name.text,
                       missing);
            return diag_note(job->context->diags, "`frames` counts as without `select`; add the "
                                                  "frame there, or write `select: used`");
        } else if (has_some) {
            REMARK(job, "`%s` is no animation, because `select` leaves out its frame %d", name.text,
                   missing);
        }
    }
    scripts->count = count;
    return true;
}

static bool mark_kept(const TableJob *job, Scripts *scripts, bool *keeps) {
    if (job->spec->selection == SELECT_LISTED) {
        return mark_listed(job, keeps) && drop_unplayable(job, keeps, scripts);
    }
    for (int i = 0; i < job->reel->cells.count; i++) {
        keeps[i] = job->spec->selection == SELECT_ALL || !scripts->count;
    }
    for (int i = 0; i < scripts->count; i++) {
        for (int n = 0; n < scripts->items[i].frames.count; n++) {
            keeps[scripts->items[i].frames.items[n]] = true;
        }
    }
    return true;
}

static void renumber(Chooser *chooser, const bool *keeps, Scripts *scripts) {
    Reel *reel = chooser->job->reel;
    int *numbers = ARENA_NEW(chooser->job->scratch, int, reel->cells.count);
    int count = 0;
    for (int i = 0; i < chooser->extras.count; i++) {
        numbers[i] = count;
        reel->cells.items[count] = reel->cells.items[i];
        reel->kept.items[count] = reel->kept.items[i];
        chooser->extras.items[count] = chooser->extras.items[i];
        count += keeps[i];
    }
    reel->cells.count = reel->kept.count = count;
    for (int i = 0; i < scripts->count; i++) {
        Ints *frames = &scripts->items[i].frames;
        for (int n = 0; n < frames->count; n++) {
            frames->items[n] = numbers[frames->items[n]];
        }
    }
}

bool selection_apply(const TableJob *job, Scripts *scripts, const Extras **extras) {
    Reel *reel = job->reel;
    Chooser chooser = {job, .is_taken = ARENA_NEW(job->scratch, bool, reel->gathered),
                       .anchors = ARENA_NEW(job->scratch, Point, reel->gathered)};
    if (!separate_extras(&chooser, scripts) || !place_frame(job->context->diags, job->spec, reel)) {
        return false;
    }
    bool *keeps = ARENA_NEW(job->scratch, bool, reel->cells.count);
    if (!mark_kept(job, scripts, keeps)) {
        return false;
    }
    renumber(&chooser, keeps, scripts);
    *extras = chooser.extras.items;
    return true;
}

void selection_copy(Arena *arena, const Reel *original, Reel *reel) {
    int count = original->cells.count;
    Cell *cells = ARENA_NEW(arena, Cell, count);
    for (int i = 0; i < count; i++) {
        cells[i] = reel->cells.items[original->kept.items[i]];
        cells[i].anchor = original->cells.items[i].anchor;
    }
    reel->cells.items = cells;
    reel->cells.count = reel->cells.capacity = count;
    reel->kept = original->kept;
    reel->size = original->size;
    reel->origin = original->origin;
}
