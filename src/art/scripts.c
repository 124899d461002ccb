/* An entry's `image`, `tag`, `row` and `frames` each narrow the frames that the one before leaves.
 */
#include "art/scripts.h"

#include <stdlib.h>

#include "art/blanks.h"
#include "art/tags.h"
#include "base/limits.h"
#include "base/path.h"

typedef struct {
    const TableJob *job;
    const AnimationSpec *spec;
    const Part *part;
    const Tags *tags;  /* of that part */
    bool uses_strips;  /* some entry of the sprite's takes a strip by its name */
    const char *scope; /* what `script.frames` holds so far, for messages: "tag `run`" */
    Script script;
} Entry;

static bool report_too_many_steps(Diags *diags, Word name) {
    diag_error(diags, name.at, "animation `%s` has more steps than the limit of %d", name.text,
               LIMIT_ANIMATION_STEPS);
    return diag_note(diags, "let it loop instead of repeating its frames");
}

static bool take_tag(Entry *entry, const Tag *tag) {
    Script *script = &entry->script;
    if (!library_spend(entry->job->library, COST_DECODED_BYTES, tag->count * (int64_t)sizeof(int),
                       entry->spec->name.at)) {
        return false;
    }
    *script = (Script){entry->spec, .direction = tag->direction, .passes = tag->passes,
                       .nesting = tag->nesting};
    for (int i = 0; i < tag->count; i++) {
        LIST_PUSH(entry->job->scratch, &script->frames,
                  tag->first + (tag->listed ? tag->listed[i] : i));
    }
    return true;
}

static bool take_named_tag(Entry *entry) {
    Diags *diags = entry->job->context->diags;
    Word name = entry->spec->tag;
    const NamedTag *found = tags_find_exact(entry->tags, name.text);
    found = found ? found : tags_find_any_case(entry->tags, name.text);
    if (found) {
        entry->scope = text_format(entry->job->scratch, "tag `%s`", found->name.text);
        return take_tag(entry, &found->tag);
    }
    diag_error(diags, name.at, "%s has no tag `%s`", entry->scope, name.text);
    if (entry->tags->list.count) {
        tags_suggest(diags, entry->tags, name.text, "give the name of a tag");
        return false;
    }
    return diag_note(diags, "tags come from an Aseprite file, an atlas, or a list of strips; in "
                            "one picture, give `row` or `frames`");
}

/* A sprite's only entry plays every frame, whatever its name. */
static const NamedTag *strip_called_as(const TableJob *job, const Tags *tags,
                                       const AnimationSpec *spec) {
    bool is_bare =
        !animation_has_image(spec) && !spec->tag.text && !spec->has_row && !spec->frames.count;
    const NamedTag *found =
        is_bare && job->reel->names_strips ? tags_find_any_case(tags, spec->name.text) : NULL;
    return found && found->is_strip ? found : NULL;
}

static void explain_every_frame(const Entry *entry, const NamedTag *strip) {
    const TableJob *job = entry->job;
    Word name = entry->spec->name;
    if (entry->tags->has_own || (entry->uses_strips && !animation_has_image(entry->spec))) {
        diag_warning(job->context->diags, name.at, "%s has no tag `%s`, so this plays every frame",
                     entry->scope, name.text);
        tags_suggest(job->context->diags, entry->tags, name.text,
                     "give `frames`, or the name of a tag");
    } else if (strip && strip->tag.count < entry->part->count) {
        REMARK(job,
               "`%s` is the only animation, so it plays every frame; `tag: %s` plays that strip",
               name.text, strip->name.text);
    }
}

/* An animation's own file may be one tag from end to end, under any name. */
static const NamedTag *only_tag(const Entry *entry) {
    const NamedTag *first = entry->tags->list.items;
    bool is_whole = entry->tags->list.count == 1 && first->tag.count == entry->part->count;
    return animation_has_image(entry->spec) && is_whole ? first : NULL;
}

static bool take_by_name(Entry *entry) {
    const TableJob *job = entry->job;
    const NamedTag *strip = strip_called_as(job, entry->tags, entry->spec);
    const NamedTag *found = tags_find_exact(entry->tags, entry->spec->name.text);
    found = found ? found : job->spec->animations.count != 1 ? strip : NULL;
    found = found ? found : only_tag(entry);
    if (found) {
        return take_tag(entry, &found->tag);
    }
    if (!entry->part->count) {
        diag_error(job->context->diags, entry->spec->name.at, "animation `%s` has nothing to play",
                   entry->spec->name.text);
        return diag_note(job->context->diags, "give it an `image`, or give the sprite one");
    }
    explain_every_frame(entry, strip);
    return take_tag(entry, &(Tag){.first = entry->part->first, .count = entry->part->count});
}

/* A tag may play a frame several times, but `row` and `frames` count each once. */
static Ints distinct_frames(const Entry *entry) {
    const Ints *frames = &entry->script.frames;
    Ints distinct = {.items = ARENA_NEW(entry->job->scratch, int, frames->count)};
    InternTable seen = {.arena = arena_child(entry->job->scratch)};
    for (int i = 0; i < frames->count; i++) {
        if (intern_add(&seen, (Bytes){(const uint8_t *)&frames->items[i], sizeof(int)}) ==
            distinct.count) {
            distinct.items[distinct.count++] = frames->items[i];
        }
    }
    arena_free(seen.arena);
    return distinct;
}

static bool starts_row(const Cell *cell, const Cell *before) {
    return cell->source != before->source || cell->picture != before->picture ||
           cell->area.x <= before->area.x;
}

static bool narrow_to_row(Entry *entry) {
    const TableJob *job = entry->job;
    const AnimationSpec *spec = entry->spec;
    Diags *diags = job->context->diags;
    const Cell *cells = job->reel->cells.items;
    Ints among = distinct_frames(entry);
    Ints row = {0};
    int rows = 0;
    for (int i = 0; i < among.count; i++) {
        const Strip *strip = reel_strip_of(job->reel, among.items[i]);
        if (strip->is_atlas) {
            diag_error(diags, spec->row_at, "%s has no rows", strip->file);
            return diag_note(diags, "in an atlas, give `tag` or `frames`");
        }
        rows += !i || starts_row(&cells[among.items[i]], &cells[among.items[i - 1]]);
        if (rows - 1 == spec->row) {
            LIST_PUSH(job->scratch, &row, among.items[i]);
        }
    }
    if (!row.count) {
        diag_error(diags, spec->row_at, "%s has no row %d", entry->scope, spec->row);
        return among.count == 1
                   ? diag_note(diags,
                               "its whole image is one frame; set `frame` to cut it into a grid")
                   : diag_note(diags, "rows count from 0, so its last is %d", rows - 1);
    }
    while (row.count && cell_is_blank(job->reel, job->keyings, row.items[row.count - 1])) {
        row.count--;
    }
    if (!row.count) {
        diag_error(diags, spec->row_at, "row %d of %s is empty", spec->row, entry->scope);
        return diag_note(diags, "rows count from 0; to play empty cells, list them under `frames`");
    }
    entry->scope = text_format(job->scratch, "row %d", spec->row);
    entry->script = (Script){spec, row, .direction = TAG_FORWARD};
    return true;
}

/* Such a range shifts when a frame is added to the earlier file. */
static bool remark_on_crossing(const Entry *entry, FrameRange range) {
    const Reel *reel = entry->job->reel;
    const Strip *first = reel_strip_of(reel, range.first);
    const Strip *last = reel_strip_of(reel, range.last);
    bool crosses = first != last && (reel->names_strips || first->part != last->part);
    if (crosses) {
        REMARK(entry->job, "frames %d-%d of `%s` cross from %s into %s; `tag` plays one strip",
               range.first, range.last, entry->spec->name.text, path_file_name(first->file),
               path_file_name(last->file));
    }
    return crosses;
}

static bool check_within(const Entry *entry, int count, FrameRange range) {
    Diags *diags = entry->job->context->diags;
    int highest = max_int(range.first, range.last);
    if (highest >= count) {
        diag_error(diags, range.at, "%s has no frame %d", entry->scope, highest);
        return diag_note(diags, "here `frames` counts within that, from 0 to %d", count - 1);
    }
    return true;
}

/* Without `among`, they are the sprite's own numbers. */
static bool list_frames(Entry *entry, const Ints *among) {
    const TableJob *job = entry->job;
    const AnimationSpec *spec = entry->spec;
    Ints listed = {0};
    bool remarked = among != NULL;
    for (int i = 0; i < spec->frames.count; i++) {
        FrameRange range = spec->frames.items[i];
        int count = abs(range.last - range.first) + 1;
        if (among ? !check_within(entry, among->count, range) : !check_frame_range(job, range)) {
            return false;
        }
        if (listed.count + count > LIMIT_ANIMATION_STEPS) {
            return report_too_many_steps(job->context->diags, spec->name);
        }
        remarked = remarked || remark_on_crossing(entry, range);
        for (int n = 0; n < count; n++) {
            int frame = range.first + (range.last < range.first ? -n : n);
            LIST_PUSH(job->scratch, &listed, among ? among->items[frame] : frame);
        }
    }
    entry->script = (Script){spec, listed, .direction = TAG_FORWARD};
    return library_spend(job->library, COST_DECODED_BYTES, listed.count * (int64_t)sizeof(int),
                         spec->name.at);
}

static bool choose_frames(Entry *entry) {
    const AnimationSpec *spec = entry->spec;
    if (!spec->tag.text && !spec->has_row) {
        if (!spec->frames.count) {
            return take_by_name(entry);
        }
        if (!animation_has_image(spec)) {
            return list_frames(entry, NULL);
        }
    }
    Tag whole = {.first = entry->part->first, .count = entry->part->count};
    if (!(spec->tag.text ? take_named_tag(entry) : take_tag(entry, &whole)) ||
        (spec->has_row && !narrow_to_row(entry))) {
        return false;
    }
    if (!spec->frames.count) {
        return true;
    }
    Ints among = distinct_frames(entry);
    return list_frames(entry, &among);
}

static bool order_steps(const TableJob *job, Script *script) {
    const AnimationSpec *spec = script->spec;
    if (spec->direction != DIRECTION_DEFAULT) {
        script->direction = spec->direction == DIRECTION_FORWARD   ? TAG_FORWARD
                            : spec->direction == DIRECTION_REVERSE ? TAG_REVERSE
                                                                   : TAG_PINGPONG;
    }
    if (spec->loop >= 0) {
        script->passes = 0;
    } else if (spec->loop == LOOP_NONE && !script->passes) {
        bool bounces =
            script->direction == TAG_PINGPONG || script->direction == TAG_PINGPONG_REVERSE;
        script->passes = bounces ? 2 : 1; /* there and all the way back */
    }
    script->order = tag_steps(job->scratch, &(Tag){.count = script->frames.count,
                                                   .direction = script->direction,
                                                   .passes = script->passes,
                                                   .nesting = script->nesting});
    return script->order.count > LIMIT_ANIMATION_STEPS
               ? report_too_many_steps(job->context->diags, spec->name)
               : library_spend(job->library, COST_TABLE_ENTRIES, script->order.count,
                               spec->name.at);
}

static bool scripts_from_sheet(const TableJob *job, const Tags *tags, Scripts *out) {
    const SpriteSpec *sprite = job->spec;
    bool uses_strips = false;
    for (int i = 0; sprite->animations.count > 1 && i < sprite->animations.count; i++) {
        uses_strips |= strip_called_as(job, tags, &sprite->animations.items[i]) != NULL;
    }
    for (int i = 0, part = 0; i < sprite->animations.count; i++) {
        const AnimationSpec *spec = &sprite->animations.items[i];
        Entry entry = {job,
                       spec,
                       job->reel->parts.items,
                       tags,
                       uses_strips,
                       .scope = text_format(job->scratch, "sprite `%s`", sprite->name.text)};
        Tags own;
        if (animation_has_image(spec)) {
            own = tags_collect(job, ++part);
            entry.part += part;
            entry.tags = &own;
            entry.scope = spec->own->images.count == 1
                              ? spec->own->images.items[0].text
                              : text_format(job->scratch, "the `image` of `%s`", spec->name.text);
        }
        if (!choose_frames(&entry) || !order_steps(job, &entry.script)) {
            return false;
        }
        LIST_PUSH(job->scratch, out, entry.script);
    }
    return true;
}

static bool scripts_from_tags(const TableJob *job, const Tags *tags, Scripts *out) {
    if (!check_item_count(job, tags->exact.entries.count, "animations")) {
        return false;
    }
    for (int i = 0; i < tags->list.count && out->count < LIMIT_NAMED_ITEMS; i++) {
        const NamedTag *tag = &tags->list.items[i];
        if (tag->is_spare) {
            continue;
        }
        AnimationSpec *spec = ARENA_NEW(job->scratch, AnimationSpec, 1);
        *spec = (AnimationSpec){.name = tag->name, .loop = LOOP_DEFAULT};
        Entry entry = {job, spec, .tags = tags};
        if (!take_tag(&entry, &tag->tag) || !order_steps(job, &entry.script)) {
            return false;
        }
        entry.script.is_optional = tag->is_strip;
        LIST_PUSH(job->scratch, out, entry.script);
    }
    return true;
}

bool scripts_build(const TableJob *job, Scripts *out) {
    Tags tags = tags_collect(job, 0);
    *out = (Scripts){0};
    return job->spec->given[KEY_ANIMATIONS] ? scripts_from_sheet(job, &tags, out)
                                            : scripts_from_tags(job, &tags, out);
}
