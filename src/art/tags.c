#include "art/tags.h"

#include "art/strip_names.h"
#include "base/path.h"

/* Returns whether the name is new, capitals aside. */
static bool add_tag(const TableJob *job, Tags *tags, NamedTag tag) {
    int number = intern_add(&tags->lowered, text_bytes(text_lower(job->scratch, tag.name.text)));
    bool is_new = number == tags->first_lowered.count;
    if (is_new) {
        LIST_PUSH(job->scratch, &tags->first_lowered, tags->list.count);
    }
    tag.is_spare |= tag.is_strip && !is_new;
    LIST_PUSH(job->scratch, &tags->list, tag);
    return is_new;
}

static void add_file_tag(const TableJob *job, Tags *tags, const Clip *clip, Tag tag) {
    tag.first += clip->first;
    Word name = distinct_name(job, &tags->exact, clip->file, "tag", tag.name);
    add_tag(job, tags, (NamedTag){name, tag, .is_strip = false});
}

/* A file with timing and no tags is one animation, named after it where there are several. */
static void add_clip(const TableJob *job, const Part *part, const Clip *clip, Tags *tags) {
    const Timeline *timeline = clip->timeline;
    for (int i = 0; i < timeline->tags.count; i++) {
        add_file_tag(job, tags, clip, timeline->tags.items[i]);
        tags->has_own = true;
    }
    bool is_alone = clip->count == part->count;
    if (timeline->microseconds && !timeline->tags.count && clip->count > 1 &&
        (timeline->is_movie || !is_alone)) {
        add_file_tag(job, tags, clip,
                     (Tag){is_alone ? "default" : path_stem(job->scratch, clip->file), 0,
                           clip->count, .passes = timeline->plays_once});
    }
}

static void add_strips(const TableJob *job, Tags *tags) {
    const Reel *reel = job->reel;
    bool *is_tagged = ARENA_NEW(job->scratch, bool, reel->strips.count);
    for (int i = 0; i < tags->list.count; i++) {
        is_tagged[reel_strip_of(reel, tags->list.items[i].tag.first) - reel->strips.items] = true;
    }
    Strings files = {0};
    for (int i = 0; i < reel->strips.count && !reel->strips.items[i].part; i++) {
        LIST_PUSH(job->scratch, &files, reel->strips.items[i].file);
    }
    Strings names = strip_names(job->scratch, &files);
    for (int i = 0; i < names.count; i++) {
        const Strip *strip = &reel->strips.items[i];
        Word name = name_from_file(job, strip->file, *names.items[i] ? names.items[i] : "strip");
        NamedTag tag = {
            name, {name.text, strip->first, strip->count, .passes = 0}, true, is_tagged[i]};
        if (!add_tag(job, tags, tag) && !is_tagged[i] && !job->spec->given[KEY_ANIMATIONS]) {
            REMARK(job, "%s is no animation, because the name `%s` is taken", strip->file,
                   name.text);
        }
    }
}

Tags tags_collect(const TableJob *job, int part) {
    const Reel *reel = job->reel;
    Tags tags = {.exact.arena = job->scratch, .lowered.arena = job->scratch};
    const Part *own = &reel->parts.items[part];
    for (int i = 0; i < reel->clips.count; i++) {
        const Clip *clip = &reel->clips.items[i];
        if (clip->first >= own->first && clip->first < own->first + own->count) {
            add_clip(job, own, clip, &tags);
        }
    }
    if (!part && reel->names_strips) {
        add_strips(job, &tags);
    }
    return tags;
}

const NamedTag *tags_find_exact(const Tags *tags, const char *name) {
    int number = intern_find(&tags->exact, text_bytes(name));
    return number < 0 ? NULL : &tags->list.items[number];
}

const NamedTag *tags_find_any_case(const Tags *tags, const char *name) {
    int number = intern_find(&tags->lowered, text_bytes(text_lower(tags->lowered.arena, name)));
    return number < 0 ? NULL : &tags->list.items[tags->first_lowered.items[number]];
}

void tags_suggest(Diags *diags, const Tags *tags, const char *name, const char *lead) {
    enum { MOST_LISTED = 12 };
    Arena *arena = arena_child(tags->exact.arena);
    Strings names = {0};
    for (int i = 0; i < tags->list.count; i++) {
        LIST_PUSH(arena, &names, tags->list.items[i].name.text);
    }
    const char *closest = text_closest(name, names.items, names.count);
    if (names.count > MOST_LISTED) {
        names.items[MOST_LISTED - 1] =
            text_format(arena, "one of %d more", names.count - MOST_LISTED + 1);
        names.count = MOST_LISTED;
    }
    if (closest) {
        diag_add_note(diags, "did you mean `%s`?", closest);
    } else {
        diag_add_note(diags, "%s: %s", lead, text_join(arena, names.items, names.count, "or"));
    }
    arena_free(arena);
}
