/* Each sprite makes a plan, and the plans are placed together. While some scenes do not fit, their
 * sprites plan again under a stricter policy. */
#include "color/color.h"

#include "color/finish.h"
#include "color/leftovers.h"
#include "color/merge.h"
#include "color/planner.h"
#include "color/shortage.h"
#include "color/variants.h"

typedef struct {
    Context *context;
    Cast cast;
    Plan *plans;
    bool *due;     /* the sprites to plan next */
    int *levels;   /* of each scene's policy */
    bool *crowded; /* the scenes that the latest attempt failed on */
    Arena *attempt;
    Placed placed;
    bool faulty; /* some sprite has an error that no policy mends */
    bool merged; /* some sprites' colours were merged */
} Job;

static bool plan_if_due(Context *context, int index, void *data) {
    (void)context;
    Job *job = data;
    Sprite *sprite = &job->cast.sprites[index];
    Plan *plan = &job->plans[index];
    if (!job->due[index]) {
        return true;
    }
    if (!plan->sprite) {
        *plan = (Plan){sprite, .diags.arena = sprite->arena};
        sprite_survey(sprite);
        if (!variants_check(sprite, &plan->diags)) {
            return false;
        }
    }
    return plan_sprite(sprite, is_follower(sprite) ? &job->plans[sprite->spec->palette.from] : NULL,
                       plan);
}

static bool plan_due(Job *job) {
    int count = job->cast.sheet->sprite_count;
    int64_t pixels = 0;
    for (int i = 0; i < count; i++) {
        pixels += job->due[i] ? sprite_pixel_count(&job->cast.sprites[i]) : 0;
    }
    job->faulty |=
        pixels && !parallel_for_pixels(job->context, "colouring", pixels, count, plan_if_due, job);
    return !job->faulty;
}

/* Plans the followers whose leaders have their colours. */
static bool plan_followers(Job *job) {
    for (int i = 0; i < job->cast.sheet->sprite_count; i++) {
        const Sprite *sprite = &job->cast.sprites[i];
        job->due[i] = is_follower(sprite) && job->plans[i].absent &&
                      job->plans[sprite->spec->palette.from].kind != PLAN_WAITING;
    }
    return plan_due(job);
}

static bool place(Job *job) {
    arena_free(job->attempt);
    job->attempt = arena_child(job->context->arena);
    Placed placed;
    bool ok = plans_place(job->attempt, &job->cast, job->plans, &placed);
    job->placed = placed;
    for (int scene = 0; scene < job->cast.scene_count; scene++) {
        job->crowded[scene] = placed.placement.crowded[scene];
    }
    return ok;
}

static bool merge_colors(Job *job) {
    bool merged = false;
    for (int scene = 0; scene < job->cast.scene_count; scene++) {
        if (policy_at(job->levels[scene]).terms[MERGES_COLORS]) {
            merged |= merge_scene(job->context->arena, &job->cast, job->plans, scene);
        }
    }
    job->merged |= merged;
    return merged;
}

static bool finish_waiting(Job *job) {
    for (int step = 1;; step++) {
        Leftovers result =
            leftovers_share_out(job->context->arena, &job->cast, job->plans, &job->placed, step);
        job->faulty |= result == LEFTOVERS_FAULTY;
        if (result == LEFTOVERS_NONE_WAITS) {
            return true;
        }
        if (job->faulty || !plan_followers(job) || !place(job)) {
            return false;
        }
    }
}

/* A kept 8bpp palette would leave a waiting sprite little room, where packing it loses nothing. */
static bool keeping_starves(Job *job) {
    bool starves = false;
    for (int scene = 0; scene < job->cast.scene_count; scene++) {
        const Ints *members = &job->cast.members[scene];
        bool keeps = false, waits = false;
        for (int i = 0; i < members->count; i++) {
            const Plan *plan = &job->plans[members->items[i]];
            keeps |= !plan->absent && plan->kind == PLAN_KEPT && plan->asked >> PACKS_8BPP & 1;
            waits |= !plan->absent && plan->kind == PLAN_WAITING;
        }
        job->crowded[scene] = keeps && waits;
        starves |= keeps && waits;
    }
    return starves;
}

/* Gives each sprite its scenes' policy, and returns whether that is worth another attempt. */
static bool apply_policies(Job *job) {
    int count = job->cast.sheet->sprite_count;
    bool changed = count == 0;
    for (int i = 0; i < count; i++) {
        Sprite *sprite = &job->cast.sprites[i];
        const Plan *plan = &job->plans[i];
        int level = 0;
        for (int j = 0; j < sprite->scenes.count; j++) {
            level = max_int(level, job->levels[sprite->scenes.items[j]]);
        }
        sprite->policy = policy_at(level);
        job->due[i] = !is_follower(sprite) && (!plan->sprite || plan_is_stale(plan));
        changed |= job->due[i] ||
                   (sprite->policy.terms[MERGES_COLORS] && plan->sprite && plan_may_merge(plan));
    }
    for (int i = 0; changed && i < count; i++) {
        /* One that took the room that was left waits again, as that is about to change. */
        job->due[i] |= job->plans[i].waited;
        job->plans[i].absent = is_follower(&job->cast.sprites[i]);
    }
    return changed;
}

static bool attempt(Job *job) {
    return plan_due(job) && plan_followers(job) && !keeping_starves(job) &&
           (place(job) || (merge_colors(job) && place(job))) && finish_waiting(job);
}

/* False if no crowded scene has anything left to give up. */
static bool tighten(Job *job) {
    bool tightened = false;
    for (int scene = 0; scene < job->cast.scene_count; scene++) {
        if (job->crowded[scene] && job->levels[scene] < policy_last_level()) {
            job->levels[scene]++;
            tightened = true;
        }
    }
    return tightened;
}

static bool fit(Job *job, Context *context, Cast cast) {
    Arena *arena = context->arena;
    *job = (Job){context,
                 cast,
                 ARENA_NEW(arena, Plan, cast.sheet->sprite_count),
                 ARENA_NEW(arena, bool, cast.sheet->sprite_count),
                 ARENA_NEW(arena, int, cast.scene_count),
                 .crowded = ARENA_NEW(arena, bool, cast.scene_count)};
    do {
        if (apply_policies(job) && attempt(job)) {
            return true;
        }
    } while (!job->faulty && tighten(job));
    return false;
}

/* Release 1.0 gave a fill a run of its own unless an earlier one was as long. Where that made it
 * give up indices or OBJs, the sheet could end on an earlier bank, and a later sheet may start
 * there. */
static void keep_released_policy(Arena *arena, Job *job, const Art *art, const int *most_colors) {
    const Sheet *sheet = job->cast.sheet;
    const BankProblem *problem = &job->placed.problem;
    int savings = requests_fill_savings(job->attempt, problem->requests, problem->count);
    if (!savings || job->placed.placement.shortfall.needed + savings <= sheet_bank_count(sheet)) {
        return;
    }
    Cast cast = cast_gather(arena, sheet, art, most_colors, true);
    cast.leaves_savings = true;
    Job released;
    if (!fit(&released, job->context, cast) || released.levels[0] <= job->levels[0] ||
        !policy_keeps_colors(released.levels[0])) {
        return;
    }
    released.cast.leaves_savings = false;
    if (place(&released)) {
        *job = released;
    }
}

bool color_sheet(Context *context, const Sheet *sheet, const Art *art, Colored *out) {
    return color_sheet_within(context, sheet, art, NULL, out);
}

bool color_sheet_within(Context *context, const Sheet *sheet, const Art *art,
                        const int *most_colors, Colored *out) {
    Context work = *context;
    work.arena = arena_child(context->arena);
    Job job, whole;
    bool fits =
        fit(&job, &work, cast_gather(context->arena, sheet, art, most_colors, !sheet->scene_count));
    /* What fits as one scene fits as several, though the searches above may not find how. */
    if (!fits && !job.faulty && job.cast.scene_count > 1 &&
        (job.merged || job.placed.placement.scene == NO_SCENE) &&
        fit(&whole, &work, cast_gather(context->arena, sheet, art, most_colors, true))) {
        job = whole;
        fits = true;
    }
    if (fits && !sheet->scene_count) {
        keep_released_policy(context->arena, &job, art, most_colors);
    }
    bool ok = fits && finish_colors(context->arena, &job.cast, job.plans, &job.placed, out);
    /* Where the sheet does not fit, warnings about the last desperate plans would only mislead. */
    for (int i = 0; i < sheet->sprite_count && (fits || job.faulty); i++) {
        diags_append(context->diags, &job.plans[i].diags);
    }
    if (!fits && !job.faulty) {
        shortage_report(&work, &job.cast, job.plans, &job.placed);
    }
    arena_free(work.arena);
    return ok;
}
