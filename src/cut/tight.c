/* `cut: tight`: searches each pose, then tries a fixed list of plans and keeps the cheapest. */
#include "cut/exchange.h"
#include "cut/plan.h"
#include "cut/windows.h"

enum {
    PIXELS_WORTH_THREADS = 8192,
    POSITIONS_AT_ONCE = 1 << 18, /* bounds the exchange search's memory */
};

typedef struct {
    Arena *scratch;
    const CutJob *job;
    Poses poses;
    int allowed;    /* OBJs in a frame, unless it needs more */
    Windows *alone; /* the best for each pose by itself */
    bool *proven;
    Plan best;
    PlanCost best_cost;
} Tight;

static bool is_affine(const CutJob *job) {
    return job->spec->style.affine != AFFINE_OFF;
}

static bool has_one_size(const CutJob *job) {
    return job->target->obj_size_count == 1;
}

/* Otherwise each frame pays for all its own tiles. */
static bool frames_share_chunks(const CutJob *job) {
    return !job->spec->streamed && job->spec->dedup != DEDUP_NONE;
}

static bool is_legal(const CutJob *job, const Windows *windows) {
    return windows->count <= hard_obj_limit(job) && windows_fit_lines(job, windows);
}

static int objs_for(const Tight *tight, const Pose *pose) {
    return min_int(max_int(tight->allowed, pose_needs(pose)), hard_obj_limit(tight->job));
}

/* The highest allowance at which the search of a pose found something. */
static int last_milestone(const Pose *pose) {
    int objs = 0;
    for (int i = 0; i < pose->part_count; i++) {
        const Frontier *frontier = &pose->parts[i].frontier;
        objs += frontier->covers.items[frontier->covers.count - 1].objs;
    }
    return objs;
}

/* Equal OBJs within the pose can make a grid, or a cover of fewer OBJs, the cheapest. */
static Windows best_alone(Arena *arena, const Tight *tight, const Pose *pose) {
    const CutJob *job = tight->job;
    int most_objs = objs_for(tight, pose);
    int levels = max_int(min_int(most_objs, last_milestone(pose)) - pose_needs(pose), 0) + 1;
    Arena *scratch = arena_child(arena);
    Windows best = {0};
    int best_tiles = 0;
    for (int i = 0; i < levels + grid_count(job->target); i++) {
        Windows windows;
        if (i < levels) {
            windows = searched_windows(scratch, job, pose, pose_needs(pose) + i);
        } else if (!grid_windows(scratch, job, pose, i - levels, most_objs, &windows)) {
            continue;
        }
        int tiles =
            is_legal(job, &windows) ? windows_tiles(scratch, job, pose, &windows) : NO_COVER;
        if (!i || tiles < best_tiles || (tiles == best_tiles && windows.count < best.count)) {
            best = windows;
            best_tiles = tiles;
        }
    }
    Windows kept = {0};
    for (int i = 0; i < best.count; i++) {
        LIST_PUSH(arena, &kept, best.items[i]);
    }
    arena_free(scratch);
    return kept;
}

/* The line that needs most OBJs whatever the cut. */
static BusiestLine neediest_line(const Pose *pose) {
    BusiestLine neediest = {0, 0};
    for (int y = 0; y < pose->size.height; y++) {
        int objs = 0;
        for (int i = 0; i < pose->part_count; i++) {
            const Mask *mask = &pose->parts[i].mask;
            if (y >= mask->box.y && y < rect_bottom(mask->box)) {
                objs += row_tiles(mask_row(mask, y), mask_row(mask, y), mask->words);
            }
        }
        neediest = objs > neediest.objs ? (BusiestLine){y, objs} : neediest;
    }
    return neediest;
}

static bool is_hopeless(const Target *target, const Pose *pose) {
    int tiles = 0;
    for (int i = 0; i < pose->part_count; i++) {
        tiles += pose->parts[i].frontier.tile_floor;
    }
    return tiles > target->oam_entries * size_tiles(target->obj_sizes[0]) ||
           (target->objs_per_line && neediest_line(pose).objs > target->objs_per_line);
}

/* A frame that breaks a limit is first searched for the fewest OBJs, equal or not. */
static void exchange_alone(Arena *arena, const Tight *tight, int index) {
    const CutJob *job = tight->job;
    const Pose *pose = &tight->poses.items[index];
    Windows *alone = &tight->alone[index];
    ExchangeRules rules = {DEDUP_NONE, INT16_MAX, EXCHANGE_EFFORT / 8};
    if (!is_legal(job, alone) && !is_hopeless(job->target, pose)) {
        exchange_windows(arena, job, pose, 1, rules, alone);
    }
    if (is_legal(job, alone) && !frames_share_chunks(job) && !tight->proven[index]) {
        rules = (ExchangeRules){job->spec->dedup, hard_obj_limit(job),
                                EXCHANGE_EFFORT / clamp_int(tight->poses.count, 8, 512)};
        exchange_windows(arena, job, pose, 1, rules, alone);
    }
}

static bool cut_pose(Context *task, int index, void *data) {
    Tight *tight = data;
    const CutJob *job = tight->job;
    Pose *pose = &tight->poses.items[index];
    Windows *alone = &tight->alone[index];
    if (is_affine(job)) {
        *alone = affine_windows(task->arena, pose);
        tight->proven[index] = alone->count == 1;
        return true;
    }
    search_pose(task->arena, job, pose, tight->allowed);
    *alone = frames_share_chunks(job) && !has_one_size(job)
                 ? searched_windows(task->arena, job, pose, tight->allowed)
                 : best_alone(task->arena, tight, pose);
    Windows searched = searched_windows(task->arena, job, pose, tight->allowed);
    tight->proven[index] = pose_is_proven(pose, tight->allowed) && is_legal(job, &searched);
    if (has_one_size(job)) {
        exchange_alone(task->arena, tight, index);
    }
    return true;
}

static bool check_limits(Context *context, const Tight *tight) {
    const CutJob *job = tight->job;
    int fullest = 0;
    for (int i = 0; i < tight->poses.count; i++) {
        const Pose *pose = &tight->poses.items[i];
        if (!windows_fit_lines(job, &tight->alone[i])) {
            BusiestLine busiest = neediest_line(pose);
            if (busiest.objs <= job->target->objs_per_line) {
                busiest = busiest_line_of(&tight->alone[i]);
            }
            busiest.line += pose->corner.y;
            return refuse_line(context, job, pose->frame, busiest);
        }
        fullest = tight->alone[i].count > tight->alone[fullest].count ? i : fullest;
    }
    return !tight->poses.count || is_legal(job, &tight->alone[fullest]) ||
           refuse_obj_count(context, job, tight->poses.items[fullest].frame,
                            tight->alone[fullest].count);
}

static void warn_of_tearing(Context *context, const Tight *tight) {
    for (int i = 0; i < tight->poses.count; i++) {
        const Windows *windows = &tight->alone[i];
        bool apart = false;
        for (int n = 1; n < windows->count; n++) {
            apart |= !rect_holds(windows->items[0].rect, windows->items[n].rect);
        }
        if (apart) {
            const SpriteSpec *spec = tight->job->spec;
            diag_warning(context->diags, spec->at[KEY_AFFINE],
                         "sprite `%s`, frame %d is affine but takes %d OBJs, which can tear apart "
                         "as they turn",
                         spec->name.text, tight->poses.items[i].frame, windows->count);
            diag_add_note(context->diags, "art within %dx%d, with no `split`, is one OBJ",
                          MAX_OBJ_SIDE, MAX_OBJ_SIDE);
            return;
        }
    }
}

/* Keeps the plan if it is the cheapest yet, and says whether it is. */
static bool consider(Tight *tight, Plan plan) {
    PlanCost cost = plan_cost(tight->job, &tight->poses, &plan);
    if (tight->best.arena && !plan_cost_less(cost, tight->best_cost)) {
        arena_free(plan.arena);
        return false;
    }
    arena_free(tight->best.arena);
    tight->best = plan;
    tight->best_cost = cost;
    return true;
}

static Plan plan_of(const Tight *tight, const Windows *windows) {
    return plan_new(tight->scratch, tight->job, &tight->poses, windows);
}

/* A grid that wins replaces `alone`, for the exchange search to start from. */
static void consider_grids(Tight *tight) {
    for (int grid = 0; grid < grid_count(tight->job->target); grid++) {
        Arena *arena = arena_child(tight->scratch);
        Windows *windows = ARENA_NEW(arena, Windows, tight->poses.count);
        bool legal = true;
        for (int i = 0; i < tight->poses.count && legal; i++) {
            const Pose *pose = &tight->poses.items[i];
            legal = grid_windows(arena, tight->job, pose, grid, objs_for(tight, pose), &windows[i]);
        }
        if (legal && consider(tight, plan_of(tight, windows))) {
            tight->alone = windows;
        } else {
            arena_free(arena);
        }
    }
}

/* Reuse is tried at 1, 2, 3, 4, 6, 8, 12, 16 OBJs and so on. */
static bool is_reuse_level(int objs) {
    return objs >> __builtin_ctz((unsigned)objs) <= 3;
}

/* Every allowance up to the sprite's is tried, so that a higher one can never do worse. */
static void consider_levels(Tight *tight) {
    int last = 0;
    for (int i = 0; i < tight->poses.count; i++) {
        last = max_int(last, last_milestone(&tight->poses.items[i]));
    }
    for (int objs = 1; objs <= min_int(tight->allowed, 2 * last + 2); objs++) {
        if (objs > last && !is_reuse_level(objs)) {
            continue;
        }
        Arena *arena = arena_child(tight->scratch);
        Windows *windows = ARENA_NEW(arena, Windows, tight->poses.count);
        for (int i = 0; i < tight->poses.count; i++) {
            windows[i] = searched_windows(arena, tight->job, &tight->poses.items[i], objs);
        }
        Plan plan = plan_of(tight, windows);
        arena_free(arena);
        if (is_reuse_level(objs)) {
            reuse_chunks(tight->job, &tight->poses, objs, &plan);
        }
        consider(tight, plan);
    }
}

static void consider_exchanges(Tight *tight) {
    const CutJob *job = tight->job;
    const Poses *poses = &tight->poses;
    for (int first = 0, end = 0; first < poses->count; first = end) {
        for (int positions = 0; end < poses->count && positions < POSITIONS_AT_ONCE; end++) {
            positions += exchange_positions(job, &poses->items[end]);
        }
        ExchangeRules rules = {job->spec->dedup, hard_obj_limit(job),
                               (int)((int64_t)EXCHANGE_EFFORT * (end - first) / poses->count)};
        exchange_windows(tight->scratch, job, poses->items + first, end - first, rules,
                         tight->alone + first);
    }
    consider(tight, plan_of(tight, tight->alone));
}

static void choose_plan(Tight *tight) {
    const CutJob *job = tight->job;
    if (frames_share_chunks(job) && !has_one_size(job) && !is_affine(job) && tight->poses.count) {
        consider_levels(tight);
    } else {
        consider(tight, plan_of(tight, tight->alone));
    }
    if (!is_affine(job) && job->spec->dedup != DEDUP_NONE) {
        consider_grids(tight);
    }
    if (frames_share_chunks(job) && has_one_size(job)) {
        consider_exchanges(tight);
    }
}

static bool cut_poses(Context *context, Tight *tight) {
    long pixels = 0;
    for (int i = 0; i < tight->poses.count; i++) {
        if (!find_parts(context, tight->job, &tight->poses.items[i])) {
            return false;
        }
        pixels += size_area(tight->poses.items[i].size);
    }
    context->threads = pixels < PIXELS_WORTH_THREADS ? 1 : context->threads;
    return parallel_for(context, "cutting", tight->poses.count, cut_pose, tight) &&
           check_limits(context, tight);
}

bool cut_tight(Context *context, const CutJob *job, Cut *out) {
    Context scratch = *context;
    scratch.arena = arena_child(context->arena);
    Tight tight = {.scratch = scratch.arena,
                   .job = job,
                   .poses = find_poses(scratch.arena, job),
                   .allowed = min_int(job->spec->max_objs, hard_obj_limit(job))};
    tight.alone = ARENA_NEW(scratch.arena, Windows, tight.poses.count);
    tight.proven = ARENA_NEW(scratch.arena, bool, tight.poses.count);
    bool ok = cut_poses(&scratch, &tight);
    if (ok) {
        if (is_affine(job)) {
            warn_of_tearing(context, &tight);
        }
        choose_plan(&tight);
        *out = plan_to_cut(context->arena, job, &tight.poses, &tight.best);
        out->optimal = true;
        for (int i = 0; i < tight.poses.count; i++) {
            out->optimal &= tight.proven[i];
        }
    }
    arena_free(scratch.arena);
    return ok;
}
