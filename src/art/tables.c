#include "art/tables.h"

#include <string.h>

#include "base/limits.h"

bool check_frame_range(const TableJob *job, FrameRange range) {
    int count = job->reel->gathered;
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

bool check_listed_range(const TableJob *job, const AnimationSpec *animation, int listed,
                        const char *key, FrameRange range) {
    if (range.last < listed) {
        return true;
    }
    diag_error(job->context->diags, range.at, "animation `%s` has no frame %d",
               animation->name.text, range.last);
    return diag_note(job->context->diags, "its `%s` count the frames that it lists, from 0 to %d",
                     key, listed - 1);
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

bool report_given_twice(Diags *diags, const char *what, const BoxSpec *box, FrameRange range,
                        int frame) {
    diag_error(diags, range.at, "%s `%s` is given twice for frame %d", what, box->name.text, frame);
    return diag_note(diags, "for two in one frame, use two names");
}

Word name_from_file(const TableJob *job, const char *file, const char *name) {
    Arena *arena = job->context->arena;
    return (Word){text_copy(arena, name, strlen(name)),
                  place_in_file(text_copy(arena, file, strlen(file)))};
}

Word distinct_name(const TableJob *job, InternTable *taken, const char *file, const char *what,
                   const char *name) {
    Arena *arena = job->scratch;
    const char *stem = *name ? name : what;
    const char *text = stem;
    int number = 1;
    while (intern_find(taken, text_bytes(text)) >= 0) {
        /* After a few tries, jump to a number that no earlier name is likely to have. */
        number = number < 9 ? number + 1 : max_int(number, taken->entries.count) + 1;
        text = text_format(arena, "%s_%d", stem, number);
    }
    intern_add(taken, text_bytes(text));
    Word word = name_from_file(job, file, text);
    if (number == 2) {
        diag_warning(job->context->diags, word.at,
                     "sprite `%s` has several %ss called `%s`; the second is `%s`",
                     job->spec->name.text, what, stem, text);
        diag_note(job->context->diags, "give each %s a name of its own", what);
    }
    return word;
}
