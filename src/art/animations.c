#include "art/animations.h"

#include "base/limits.h"

enum { DEFAULT_TICKS = 6, NO_TIMING = -1 };

typedef struct {
    const TableJob *job;
    int *microseconds; /* of each gathered cell, or NO_TIMING */
} Animator;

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

static bool time_steps(const Animator *animator, const Script *script, const Ints *values,
                       Step *steps, int count) {
    const AnimationSpec *spec = script->spec;
    int usual =
        animator->job->spec->default_ticks ? animator->job->spec->default_ticks : DEFAULT_TICKS;
    Clock clock = {0};
    for (int i = 0; i < count; i++) {
        int frame = script->frames.items[script->order.items[i]];
        int64_t ticks = spec->durations.count ? pick(&spec->durations, script, i) : usual;
        int microseconds = animator->microseconds[animator->job->reel->kept.items[frame]];
        if (spec->durations.count && spec->in_ms) {
            ticks = clock_advance(&clock, ticks * 1000);
        } else if (!spec->durations.count && microseconds != NO_TIMING) {
            ticks = clock_advance(&clock, microseconds);
        }
        if (ticks > LIMIT_TICKS) {
            Diags *diags = animator->job->context->diags;
            diag_error(diags, spec->durations.count ? spec->durations_at : spec->name.at,
                       "step %d of animation `%s` is longer than the limit of %d ticks", i,
                       spec->name.text, LIMIT_TICKS);
            return diag_note(diags, "to hold the last frame for good, set `loop: false`");
        }
        steps[i] = (Step){frame, (int)ticks, values->count ? pick(values, script, i) : 0};
    }
    return true;
}

/* Makes a list of the map form of `values`, with one for each listed frame. */
static bool list_values(const TableJob *job, const Script *script, Ints *out) {
    const AnimationSpec *spec = script->spec;
    int listed = script->frames.count;
    *out = spec->values;
    if (!spec->value_ranges.count) {
        return true;
    }
    *out = (Ints){ARENA_NEW(job->scratch, int, listed), listed, listed};
    bool *is_given = ARENA_NEW(job->scratch, bool, listed);
    for (int i = 0; i < spec->value_ranges.count; i++) {
        ValueFrames entry = spec->value_ranges.items[i];
        if (!check_listed_range(job, spec, listed, "values", entry.frames)) {
            return false;
        }
        for (int n = entry.frames.first; n <= entry.frames.last; n++) {
            if (is_given[n]) {
                diag_error(job->context->diags, entry.frames.at,
                           "animation `%s` has two values for frame %d", spec->name.text, n);
                return diag_note(job->context->diags,
                                 "a step has one; to say two things, add them as bits");
            }
            is_given[n] = true;
            out->items[n] = entry.value;
        }
    }
    return true;
}

static bool unroll(const Animator *animator, const Script *script) {
    const AnimationSpec *spec = script->spec;
    const TableJob *job = animator->job;
    int count = script->order.count;
    Ints values;
    if (!list_values(job, script, &values) ||
        !check_count(animator, script, &spec->durations, spec->durations_at, "durations") ||
        !check_count(animator, script, &spec->values, spec->values_at, "values")) {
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
              (Animation){spec->name, steps, count, loop, values.count > 0, script->is_optional});
    return time_steps(animator, script, &values, steps, count);
}

bool animations_build(const TableJob *job, const Scripts *scripts) {
    const Reel *reel = job->reel;
    Animator animator = {job, ARENA_NEW(job->scratch, int, reel->gathered)};
    for (int i = 0; i < reel->gathered; i++) {
        animator.microseconds[i] = job->spec->default_ms ? job->spec->default_ms * 1000 : NO_TIMING;
    }
    for (int c = 0; c < reel->clips.count; c++) {
        const Clip *clip = &reel->clips.items[c];
        for (int i = 0; clip->timeline->microseconds && i < clip->count; i++) {
            animator.microseconds[clip->first + i] = clip->timeline->microseconds[i];
        }
    }
    bool ok = true;
    for (int i = 0; ok && i < scripts->count; i++) {
        ok = unroll(&animator, &scripts->items[i]);
    }
    return ok;
}
