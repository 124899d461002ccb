#include "art/tables.h"

#include <string.h>

#include "base/limits.h"

bool check_frame_range(const TableJob *job, FrameRange range) {
    int count = job->reel->cells.count;
    int highest = max_int(range.first, range.last);
    if (highest < count) {
        return true;
    }
    Diags *diags = job->context->diags;
    diag_error(diags, range.at, "sprite `%s` has no frame %d", job->spec->name.text, highest);
    if (count == 1 && !job->spec->frame.width && !job->spec->grid.width) {
        return diag_note(diags, "its whole image is frame 0; set `frame` to cut it into a grid");
    }
    return diag_note(diags, "frames count from 0, so its last is %d", count - 1);
}

bool check_item_count(const TableJob *job, int count, const char *what) {
    if (count <= LIMIT_NAMED_ITEMS) {
        return true;
    }
    diag_error(job->context->diags, job->spec->at[KEY_IMAGE],
               "sprite `%s` has more %s than the limit of %d", job->spec->name.text, what,
               LIMIT_NAMED_ITEMS);
    return diag_note(job->context->diags, "list those that the game needs under `%s`", what);
}

Word distinct_name(const TableJob *job, InternTable *taken, const char *file, const char *what,
                   const char *name) {
    Arena *arena = job->context->arena;
    const char *stem = *name ? name : what;
    const char *text = text_copy(arena, stem, strlen(stem));
    int number = 1;
    while (intern_find(taken, text_bytes(text)) >= 0) {
        /* After a few tries, jump to a number that no earlier name is likely to have. */
        number = number < 9 ? number + 1 : max_int(number, taken->entries.count) + 1;
        text = text_format(arena, "%s_%d", stem, number);
    }
    intern_add(taken, text_bytes(text));
    Place at = place_in_file(text_copy(arena, file, strlen(file)));
    if (number == 2) {
        diag_warning(job->context->diags, at,
                     "sprite `%s` has several %ss called `%s`; the second is `%s`",
                     job->spec->name.text, what, stem, text);
        diag_note(job->context->diags, "give each %s a name of its own", what);
    }
    return (Word){text, at};
}

/* From the frame's left edge to one pixel past the glyph, so that a glyph keeps its indent. */
static int measure_advance(const Frames *frames, int frame) {
    int end = 0;
    for (int y = 0; y < frames->size.height; y++) {
        int row = (frame * frames->size.height + y) * frames->size.width;
        for (int x = end; x < frames->size.width; x++) {
            end = frames_color(frames, row + x).a ? x + 1 : end;
        }
    }
    return end ? end + 1 : divide_up(frames->size.width, 2);
}

bool advances_build(Context *context, const SpriteSpec *spec, Art *art) {
    const Ints *given = &spec->advances;
    int count = art->frames.count;
    if (!spec->chars.count && !spec->advance_auto && !given->count) {
        return true;
    }
    if (spec->chars.count > count) {
        diag_error(context->diags, spec->at[KEY_CHARS],
                   "there are %d characters, but sprite `%s` has %d frame%s", spec->chars.count,
                   spec->name.text, count, plural(count));
        return diag_note(context->diags, "give one character a frame, in reading order");
    }
    if (given->count > 1 && given->count != count && given->count != spec->chars.count) {
        diag_error(context->diags, spec->at[KEY_ADVANCE],
                   "there are %d advances, but sprite `%s` has %d frame%s", given->count,
                   spec->name.text, count, plural(count));
        return diag_note(context->diags, "give one width for all, one for each, or `auto`");
    }
    int *advances = ARENA_NEW(context->arena, int, count);
    for (int i = 0; i < count; i++) {
        int width = spec->advance_auto  ? measure_advance(&art->frames, i)
                    : given->count == 1 ? given->items[0]
                    : i < given->count  ? given->items[i]
                                        : art->frames.size.width;
        advances[i] = min_int(width, WIDEST_ADVANCE);
    }
    art->advances = advances;
    return true;
}
