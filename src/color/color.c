/* Each sprite makes a plan, and the plans are placed together. While they do not fit, the sprites
 * plan again under a stricter policy. */
#include "color/color.h"

#include "color/finish.h"
#include "color/squeeze.h"
#include "color/variants.h"

/* From what users would like best to what they would still accept. The columns are the fields of
 * Policy: keep_bpp, lossy_banks, spare_shade, frugal and sheet_lossy. */
static const Policy policies[] = {
    {8, MAX_BANKS, SHADE_ANY, false, false},
    {4, MAX_BANKS, SHADE_ANY, false, false},
    {0, MAX_BANKS, SHADE_ANY, false, false},
    {0, MAX_BANKS, SHADE_ANY, true, false},
    {0, MAX_BANKS, 2, true, false},
    {0, MAX_BANKS, 1, true, false},
    {0, MAX_BANKS, 0, true, false},
    {0, MAX_BANKS, 3, true, false},
    {0, 3, 2, true, false},
    {0, 2, 2, true, false},
    {0, 1, 2, true, false},
    {0, 1, 2, true, true},
};

typedef struct {
    Context *context;
    const Sheet *sheet;
    const Policy *policy;
    Sprite *sprites;
    Plan *plans;
    bool *stale;
    const Plan **present; /* the plans to place, with NULL for those left out */
    Context attempt;      /* holds the latest placement and its error */
    Diags attempt_diags;
    Placement placement;
    bool faulty; /* some sprite has an error that no policy mends */
} Job;

static bool is_follower(const Sprite *sprite) {
    return sprite->spec->palette.kind == PALETTE_FROM;
}

/* A variant that is not resident is shown by overwriting the sprite's banks. */
static bool needs_own_banks(const Sheet *sheet, const SpriteSpec *spec) {
    bool own = sheet->relocatable || !spec->share_palette;
    for (int i = 0; i < spec->variants.count; i++) {
        own = own || !spec->variants.items[i].resident;
    }
    return own;
}

static void introduce_sprites(Job *job, const Art *art) {
    const Sheet *sheet = job->sheet;
    for (int i = 0; i < sheet->sprite_count; i++) {
        job->sprites[i] =
            (Sprite){sheet, &sheet->sprites[i], &art[i], arena_child(job->context->arena),
                     .own = needs_own_banks(sheet, &sheet->sprites[i])};
    }
    for (int i = 0; i < sheet->sprite_count; i++) {
        const Sprite *sprite = &job->sprites[i];
        if (is_follower(sprite)) {
            Sprite *leader = &job->sprites[sprite->spec->palette.from];
            leader->has_follower = true;
            leader->leads_copy |= sprite->own || variants_have_kind(sprite->spec, VARIANT_PALETTE);
            leader->leads_span |= sprite->spec->variants.count || sprite->spec->pins.count;
        }
    }
}

static bool plan_one(Job *job, int index) {
    Sprite *sprite = &job->sprites[index];
    Plan *plan = &job->plans[index];
    if (!plan->sprite) {
        *plan = (Plan){sprite, .diags.arena = sprite->arena};
        sprite_survey(sprite);
        if (!variants_check(sprite, &plan->diags)) {
            return false;
        }
    }
    const Plan *leader = is_follower(sprite) ? &job->plans[sprite->spec->palette.from] : NULL;
    return plan_sprite(sprite, job->policy, leader, plan);
}

/* A sprite's arena is no child of the task's, so it needs a guard of its own on this thread. */
typedef struct {
    Job *job;
    int index;
    bool ok;
} PlanTask;

static void run_plan_task(void *data) {
    PlanTask *task = data;
    task->ok = plan_one(task->job, task->index);
}

static bool plan_if_stale(Context *context, int index, void *data) {
    Job *job = data;
    PlanTask task = {job, index, true};
    if (job->stale[index] && !arena_guard(job->sprites[index].arena, run_plan_task, &task)) {
        arena_fail(context->arena);
    }
    return task.ok;
}

static bool plan_stale(Job *job) {
    int64_t pixels = 0;
    for (int i = 0; i < job->sheet->sprite_count; i++) {
        pixels += job->stale[i] ? sprite_pixel_count(&job->sprites[i]) : 0;
    }
    if (pixels && !parallel_for_pixels(job->context, "colouring", pixels, job->sheet->sprite_count,
                                       plan_if_stale, job)) {
        job->faulty = true;
    }
    return !job->faulty;
}

/* Plans the followers whose leaders have their colours. */
static bool plan_followers(Job *job) {
    for (int i = 0; i < job->sheet->sprite_count; i++) {
        const Sprite *sprite = &job->sprites[i];
        job->stale[i] = is_follower(sprite) && !job->present[i] &&
                        job->plans[sprite->spec->palette.from].kind != PLAN_WAITING;
        job->present[i] = job->stale[i] ? &job->plans[i] : job->present[i];
    }
    return plan_stale(job);
}

static bool place(Job *job) {
    arena_free(job->attempt.arena);
    job->attempt =
        (Context){.arena = arena_child(job->context->arena), &job->attempt_diags, 1, NULL};
    job->attempt_diags = (Diags){.arena = job->attempt.arena};
    return placement_find(&job->attempt, job->sheet, job->present, &job->placement);
}

static int free_banks(const Job *job) {
    return sheet_bank_count(job->sheet) - __builtin_popcount(job->placement.used);
}

/* The banks to hold back for 8bpp sprites that wait: what they could fill, but at most half. */
static int reserve_for_waiting(const Job *job) {
    int colors = 0;
    for (int i = 0; i < job->sheet->sprite_count; i++) {
        colors += job->present[i] && job->plans[i].kind == PLAN_WAITING
                      ? job->sprites[i].census.color_count
                      : 0;
    }
    return min_int(divide_up(colors, job->sheet->target->bank_size), free_banks(job) / 2);
}

static bool squeeze(Job *job) {
    int count = job->sheet->sprite_count;
    Arena *scratch = arena_child(job->context->arena);
    Plan **yielding = ARENA_NEW(scratch, Plan *, count);
    for (int i = 0; i < count; i++) {
        if (job->present[i] && plan_is_squeezable(&job->plans[i])) {
            yielding[i] = &job->plans[i];
            job->present[i] = NULL;
        }
    }
    if (place(job)) {
        squeeze_plans(scratch, job->sheet, yielding, &job->placement,
                      free_banks(job) - reserve_for_waiting(job));
    }
    for (int i = 0; i < count; i++) {
        job->present[i] = yielding[i] ? yielding[i] : job->present[i];
    }
    arena_free(scratch);
    return place(job);
}

/* Those with banks of their own split the free ones evenly; the others then share the rest. */
static bool finish_waiting(Job *job) {
    LIST(Plan *) own = {0}, shared = {0};
    for (int i = 0; i < job->sheet->sprite_count; i++) {
        if (job->present[i] && job->plans[i].kind == PLAN_WAITING && job->sprites[i].own) {
            LIST_PUSH(job->context->arena, &own, &job->plans[i]);
        } else if (job->present[i] && job->plans[i].kind == PLAN_WAITING) {
            LIST_PUSH(job->context->arena, &shared, &job->plans[i]);
        }
    }
    for (int i = 0, spare = free_banks(job); i < own.count; i++) {
        int share = spare / (own.count - i + (shared.count > 0));
        int held = job->placement.homes[own.items[i] - job->plans].bank_count;
        job->faulty |= !squeeze_own_wide(own.items[i], job->policy, held + share);
        spare -= share;
    }
    if (own.count && (job->faulty || !plan_followers(job) || !place(job))) {
        return false;
    }
    if (shared.count == 0) {
        return true;
    }
    job->faulty |= !squeeze_shared_wide(job->context->arena, job->sheet, shared.items, shared.count,
                                        job->policy, &job->placement);
    return !job->faulty && plan_followers(job) && place(job);
}

/* A kept 8bpp palette would leave a waiting sprite little room, where packing it loses nothing. */
static bool keeping_starves(const Job *job) {
    bool keeps = false, waits = false;
    for (int i = 0; i < job->sheet->sprite_count && job->policy == policies; i++) {
        keeps = keeps || (job->present[i] && plan_is_stale(&job->plans[i], policies, policies + 1));
        waits = waits || (job->present[i] && job->plans[i].kind == PLAN_WAITING);
    }
    return keeps && waits;
}

/* Marks the plans that the policy changes, and returns whether it is worth another attempt. */
static bool mark_stale(Job *job) {
    bool changed = false;
    for (int i = 0; i < job->sheet->sprite_count; i++) {
        const Plan *plan = &job->plans[i];
        job->stale[i] = !is_follower(&job->sprites[i]) &&
                        (!plan->sprite || plan_is_stale(plan, job->policy - 1, job->policy));
        changed = changed || job->stale[i] ||
                  (job->policy->sheet_lossy && plan->sprite && plan_is_squeezable(plan));
    }
    for (int i = 0; changed && i < job->sheet->sprite_count; i++) {
        bool leads = !is_follower(&job->sprites[i]);
        /* A reduced 8bpp sprite waits again, as the room is about to change. */
        job->stale[i] |= leads && job->plans[i].lossy && job->plans[i].kind == PLAN_PACKED &&
                         is_wide(&job->sprites[i]);
        job->present[i] = leads ? &job->plans[i] : NULL;
    }
    return changed;
}

static bool try_policy(Job *job) {
    if (!mark_stale(job) || !plan_stale(job) || !plan_followers(job) || keeping_starves(job)) {
        return false;
    }
    return (place(job) || (job->policy->sheet_lossy && squeeze(job))) && finish_waiting(job);
}

bool color_sheet(Context *context, const Sheet *sheet, const Art *art, Colored *out) {
    Arena *scratch = arena_child(context->arena);
    Job job = {context,
               sheet,
               .sprites = ARENA_NEW(scratch, Sprite, sheet->sprite_count),
               .plans = ARENA_NEW(scratch, Plan, sheet->sprite_count),
               .stale = ARENA_NEW(scratch, bool, sheet->sprite_count),
               .present = ARENA_NEW(scratch, const Plan *, sheet->sprite_count)};
    introduce_sprites(&job, art);
    bool placed = false;
    for (int i = 0; i < COUNT_OF(policies) && !placed && !job.faulty; i++) {
        job.policy = &policies[i];
        placed = try_policy(&job);
    }
    bool ok = placed && finish_colors(context->arena, sheet, job.plans, &job.placement, out);
    /* Where the sheet does not fit, warnings about the last desperate plans would only mislead. */
    for (int i = 0; i < sheet->sprite_count && (placed || job.faulty); i++) {
        diags_append(context->diags, &job.plans[i].diags);
    }
    if (!placed && !job.faulty) {
        diags_append(context->diags, &job.attempt_diags);
    }
    arena_free(job.attempt.arena);
    arena_free(scratch);
    return ok;
}
