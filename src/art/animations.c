#include <stdlib.h>

#include "art/tables.h"
#include "base/limits.h"
#include "base/path.h"

enum { DEFAULT_TICKS = 6, NO_TIMING = -1 };

/* An animation before it is unrolled. */
typedef struct {
    Ints frames;
    TagDirection direction;
    int passes; /* 0 for one turn of a loop */
    Nesting nesting;
    TagSteps order; /* which of the listed frames each step shows */
} Script;

typedef struct {
    Tag tag; /* counting the sprite's frames */
    const char *file;
} FileTag;

typedef struct {
    const TableJob *job;
    Arena *scratch;
    int *microseconds; /* of each frame, or NO_TIMING */
    LIST(FileTag) tags;
    Words tag_names;
    InternTable tag_numbers;
} Animator;

static bool is_pingpong(TagDirection direction) {
    return direction == TAG_PINGPONG || direction == TAG_PINGPONG_REVERSE;
}

static bool report_too_long(const Animator *animator, Word name) {
    Diags *diags = animator->job->context->diags;
    diag_error(diags, name.at, "animation `%s` has more steps than the limit of %d", name.text,
               LIMIT_ANIMATION_STEPS);
    return diag_note(diags, "let it loop instead of repeating its frames");
}

static bool check_count(const Animator *animator, const Script *script, const Ints *list, Place at,
                        const char *what) {
    int listed = script->frames.count;
    if (list->count <= 1 || list->count == listed || list->count == script->order.count) {
        return true;
    }
    Diags *diags = animator->job->context->diags;
    diag_error(diags, at, "there are %d %s for %d frame%s", list->count, what, listed,
               plural(listed));
    return diag_note(diags, "give one for all, or one for each");
}

/* `list` has one number for all, one for each listed frame, or one for each step. */
static int pick(const Ints *list, const Script *script, int step) {
    return list->items[list->count == 1                      ? 0
                       : list->count == script->frames.count ? script->order.items[step]
                                                             : step];
}

/* Rounds the time at which each step ends, not its length, so that errors do not add up. */
typedef struct {
    int64_t microseconds, ticks;
} Clock;

static int64_t clock_advance(Clock *clock, int64_t microseconds) {
    /* CYCLES_PER_SECOND / (CYCLES_PER_TICK * 1000000), in lowest terms. */
    const int64_t common = 4096;
    const int64_t numerator = CYCLES_PER_SECOND / common;
    const int64_t denominator = (int64_t)CYCLES_PER_TICK * 1000000 / common;
    clock->microseconds += microseconds;
    int64_t end = (clock->microseconds * numerator + denominator / 2) / denominator;
    int64_t ticks = end > clock->ticks ? end - clock->ticks : 1;
    clock->ticks += ticks;
    return ticks;
}

static bool time_steps(const Animator *animator, const AnimationSpec *spec, const Script *script,
                       Step *steps, int count) {
    Clock clock = {0};
    for (int i = 0; i < count; i++) {
        int frame = script->frames.items[script->order.items[i]];
        int64_t ticks = spec->durations.count ? pick(&spec->durations, script, i) : DEFAULT_TICKS;
        if (spec->durations.count && spec->in_ms) {
            ticks = clock_advance(&clock, ticks * 1000);
        } else if (!spec->durations.count && animator->microseconds[frame] != NO_TIMING) {
            ticks = clock_advance(&clock, animator->microseconds[frame]);
        }
        if (ticks > LIMIT_TICKS) {
            Diags *diags = animator->job->context->diags;
            diag_error(diags, spec->durations.count ? spec->durations_at : spec->name.at,
                       "step %d of animation `%s` is longer than the limit of %d ticks", i,
                       spec->name.text, LIMIT_TICKS);
            return diag_note(diags, "to hold the last frame for good, set `loop: false`");
        }
        steps[i] =
            (Step){frame, (int)ticks, spec->values.count ? pick(&spec->values, script, i) : 0};
    }
    return true;
}

static bool unroll(const Animator *animator, const AnimationSpec *spec, const Script *script) {
    const TableJob *job = animator->job;
    if (script->order.count > LIMIT_ANIMATION_STEPS) {
        return report_too_long(animator, spec->name);
    }
    int count = script->order.count;
    if (!check_count(animator, script, &spec->durations, spec->durations_at, "durations") ||
        !check_count(animator, script, &spec->values, spec->values_at, "values") ||
        !library_spend(job->library, COST_TABLE_ENTRIES, count, spec->name.at)) {
        return false;
    }
    if (spec->loop >= count) {
        diag_error(job->context->diags, spec->loop_at, "animation `%s` has no step %d",
                   spec->name.text, spec->loop);
        return diag_note(job->context->diags,
                         "`loop` counts steps, not frames, from 0; the last is %d", count - 1);
    }
    Step *steps = ARENA_NEW(job->context->arena, Step, count);
    int loop = spec->loop != LOOP_DEFAULT ? spec->loop : script->passes ? LOOP_NONE : 0;
    LIST_PUSH(job->context->arena, &job->art->animations,
              (Animation){spec->name, steps, count, loop, .has_values = spec->values.count > 0});
    return time_steps(animator, spec, script, steps, count);
}

static Script script_from_tag(Arena *arena, const Tag *tag) {
    Script script = {.direction = tag->direction, .passes = tag->passes, .nesting = tag->nesting};
    for (int i = 0; i < tag->count; i++) {
        LIST_PUSH(arena, &script.frames, tag->first + (tag->listed ? tag->listed[i] : i));
    }
    return script;
}

static bool list_frames(const Animator *animator, const AnimationSpec *spec, Arena *arena,
                        Ints *out) {
    for (int i = 0; i < spec->frames.count; i++) {
        FrameRange range = spec->frames.items[i];
        int count = abs(range.last - range.first) + 1;
        if (!check_frame_range(animator->job, range)) {
            return false;
        }
        if (out->count + count > LIMIT_ANIMATION_STEPS) {
            return report_too_long(animator, spec->name);
        }
        for (int n = 0; n < count; n++) {
            LIST_PUSH(arena, out, range.first + (range.last < range.first ? -n : n));
        }
    }
    return true;
}

static void warn_of_missing_tag(const Animator *animator, Word name, Arena *arena) {
    enum { MOST_LISTED = 8 };
    Diags *diags = animator->job->context->diags;
    Strings names = {0};
    for (int i = 0; i < animator->tag_names.count; i++) {
        LIST_PUSH(arena, &names, animator->tag_names.items[i].text);
    }
    diag_warning(diags, name.at, "sprite `%s` has no tag `%s`, so this plays every frame",
                 animator->job->spec->name.text, name.text);
    const char *closest = text_closest(name.text, names.items, names.count);
    if (closest) {
        diag_note(diags, "did you mean `%s`?", closest);
    } else {
        diag_note(diags, "give `frames`, or the name of a tag: %s",
                  text_join(arena, names.items, min_int(names.count, MOST_LISTED), "or"));
    }
}

static bool has_own_tags(const Reel *reel) {
    for (int i = 0; i < reel->clips.count; i++) {
        if (reel->clips.items[i].timeline->tags.count) {
            return true;
        }
    }
    return false;
}

static bool animate(const Animator *animator, const AnimationSpec *spec, Arena *arena) {
    const Reel *reel = animator->job->reel;
    Script script = {.passes = 0};
    int tag = intern_find(&animator->tag_numbers, text_bytes(spec->name.text));
    if (spec->frames.count) {
        if (!list_frames(animator, spec, arena, &script.frames)) {
            return false;
        }
    } else if (tag >= 0 && tag < animator->tags.count) {
        script = script_from_tag(arena, &animator->tags.items[tag].tag);
    } else {
        script = script_from_tag(arena, &(Tag){.count = reel->cells.count});
        if (has_own_tags(reel)) {
            warn_of_missing_tag(animator, spec->name, arena);
        }
    }
    bool repeats = script.passes > 0;
    if (spec->direction != DIRECTION_DEFAULT) {
        script.direction = spec->direction == DIRECTION_FORWARD   ? TAG_FORWARD
                           : spec->direction == DIRECTION_REVERSE ? TAG_REVERSE
                                                                  : TAG_PINGPONG;
    }
    if (spec->loop >= 0) {
        script.passes = 0;
    } else if (spec->loop == LOOP_NONE && !repeats) {
        script.passes = is_pingpong(script.direction) ? 2 : 1; /* there and all the way back */
    }
    script.order = tag_steps(arena, &(Tag){.count = script.frames.count,
                                           .direction = script.direction,
                                           .passes = script.passes,
                                           .nesting = script.nesting});
    return unroll(animator, spec, &script);
}

/* A file with timing and no tags is one animation, named after it where there are several. */
static void collect_clip(Animator *animator, const Clip *clip) {
    const Timeline *timeline = clip->timeline;
    for (int i = 0; timeline->microseconds && i < clip->count; i++) {
        animator->microseconds[clip->first + i] = timeline->microseconds[i];
    }
    for (int i = 0; i < timeline->tags.count; i++) {
        Tag tag = timeline->tags.items[i];
        tag.first += clip->first;
        LIST_PUSH(animator->scratch, &animator->tags, (FileTag){tag, clip->file});
    }
    bool is_alone = clip->count == animator->job->reel->cells.count;
    if (timeline->microseconds && !timeline->tags.count && clip->count > 1 &&
        (timeline->is_movie || !is_alone)) {
        Tag tag = {is_alone ? "default" : path_stem(animator->scratch, clip->file), clip->first,
                   clip->count, .passes = timeline->plays_once};
        LIST_PUSH(animator->scratch, &animator->tags, (FileTag){tag, clip->file});
    }
}

static void collect_tags(Animator *animator) {
    const TableJob *job = animator->job;
    for (int i = 0; i < job->reel->cells.count; i++) {
        animator->microseconds[i] = NO_TIMING;
    }
    for (int i = 0; i < job->reel->clips.count; i++) {
        collect_clip(animator, &job->reel->clips.items[i]);
    }
    for (int i = 0; i < animator->tags.count; i++) {
        const FileTag *own = &animator->tags.items[i];
        LIST_PUSH(animator->scratch, &animator->tag_names,
                  distinct_name(job, &animator->tag_numbers, own->file, "tag", own->tag.name));
    }
}

bool animations_build(const TableJob *job) {
    const SpriteSpec *spec = job->spec;
    bool from_sheet = spec->given[KEY_ANIMATIONS];
    Arena *scratch = arena_child(job->context->arena);
    Animator animator = {job, scratch, ARENA_NEW(scratch, int, job->reel->cells.count),
                         .tag_numbers = {.arena = scratch}};
    collect_tags(&animator);
    bool ok = from_sheet || check_item_count(job, animator.tags.count, "animations");
    for (int i = 0; ok && i < (from_sheet ? spec->animations.count : animator.tags.count); i++) {
        AnimationSpec one =
            from_sheet ? spec->animations.items[i]
                       : (AnimationSpec){.name = animator.tag_names.items[i], .loop = LOOP_DEFAULT};
        Arena *own = arena_child(scratch);
        ok = animate(&animator, &one, own);
        arena_free(own);
    }
    arena_free(scratch);
    return ok;
}
