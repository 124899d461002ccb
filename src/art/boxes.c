#include "art/tables.h"
#include "base/limits.h"

/* `rect` is in the cell as the artist saw it. */
static Rect from_origin(const Cell *cell, Rect rect) {
    return rect.width > 0 && rect.height > 0
               ? (Rect){rect.x - cell->anchor.x, rect.y - cell->anchor.y, rect.width, rect.height}
               : (Rect){0};
}

static Rect *add_box(const TableJob *job, Word name) {
    int count = job->reel->cells.count;
    if (!check_item_count(job, job->art->boxes.count + 1, "boxes") ||
        !library_spend(job->library, COST_TABLE_ENTRIES, count, name.at)) {
        return NULL;
    }
    Rect *rects = ARENA_NEW(job->context->arena, Rect, count);
    LIST_PUSH(job->context->arena, &job->art->boxes, (Box){name, rects});
    return rects;
}

static bool box_from_sheet(const TableJob *job, const BoxSpec *box) {
    Diags *diags = job->context->diags;
    int count = job->reel->cells.count;
    if (box->kind == BOX_LIST && box->entries.count != count) {
        diag_error(diags, box->name.at, "box `%s` lists %d frame%s, but sprite `%s` has %d",
                   box->name.text, box->entries.count, plural(box->entries.count),
                   job->spec->name.text, count);
        return diag_note(diags, "give one rectangle for all frames, one for each, or ranges such "
                                "as `0-3: [x, y, w, h]`");
    }
    Rect *rects = add_box(job, box->name);
    for (int i = 0; rects && i < box->entries.count; i++) {
        const BoxFrames *entry = &box->entries.items[i];
        FrameRange range =
            box->kind == BOX_EVERY_FRAME ? (FrameRange){.last = count - 1} : entry->frames;
        if (!check_frame_range(job, range)) {
            return false;
        }
        for (int frame = range.first;
             entry->rect.width > 0 && entry->rect.height > 0 && frame <= range.last; frame++) {
            if (rects[frame].width) {
                diag_error(diags, range.at, "box `%s` is given twice for frame %d", box->name.text,
                           frame);
                return diag_note(diags, "for two rectangles in one frame, use two names");
            }
            rects[frame] = from_origin(&job->reel->cells.items[frame], entry->rect);
        }
    }
    return rects != NULL;
}

static void fill_from_slice(const Reel *reel, const Clip *clip, const Slice *slice, Rect *rects) {
    Rect bounds = {0};
    for (int frame = 0, next = 0; frame < clip->count; frame++) {
        for (; next < slice->keys.count && slice->keys.items[next].frame <= frame; next++) {
            bounds = slice->keys.items[next].bounds;
            bounds.x -= clip->margin.x;
            bounds.y -= clip->margin.y;
        }
        rects[clip->first + frame] = from_origin(&reel->cells.items[clip->first + frame], bounds);
    }
}

/* Slices of one name in different files are one box. */
static bool boxes_from_slices(const TableJob *job, Arena *scratch) {
    InternTable names = {.arena = scratch};
    Rect **rects = ARENA_NEW(scratch, Rect *, LIMIT_NAMED_ITEMS);
    for (int c = 0; c < job->reel->clips.count; c++) {
        const Clip *clip = &job->reel->clips.items[c];
        InternTable in_file = {.arena = scratch};
        for (int i = 0; i < clip->timeline->slices.count; i++) {
            const Slice *slice = &clip->timeline->slices.items[i];
            Word name = distinct_name(job, &in_file, clip->file, "slice", slice->name);
            int box = intern_find(&names, text_bytes(name.text));
            Rect *own = box < 0 ? add_box(job, name) : rects[box];
            if (!own) {
                return false;
            }
            rects[intern_add(&names, text_bytes(name.text))] = own;
            fill_from_slice(job->reel, clip, slice, own);
        }
    }
    return true;
}

bool boxes_build(const TableJob *job) {
    const SpriteSpec *spec = job->spec;
    if (!spec->given[KEY_BOXES] && job->reel->clips.count) {
        Arena *scratch = arena_child(job->context->arena);
        bool ok = boxes_from_slices(job, scratch);
        arena_free(scratch);
        return ok;
    }
    bool ok = true;
    for (int i = 0; i < spec->boxes.count; i++) {
        ok = box_from_sheet(job, &spec->boxes.items[i]) && ok;
    }
    return ok;
}
