#include "cut/drivers/tight.h"

#include "cut/cover/grids.h"
#include "cut/cover/windows.h"
#include "cut/drivers/alone.h"
#include "cut/share/candidate.h"
#include "cut/share/exchange.h"
#include "cut/share/reuse.h"

enum {
    PIXELS_WORTH_THREADS = 8192,
    POSITIONS_AT_ONCE = 1 << 16, /* bounds the exchange search's memory */
};

typedef struct {
    Arena *scratch;
    const CutJob *job;
    Poses poses;
    Windows *alone; /* the best for each pose by itself */
    bool *proven;
    Candidate best;
    CandidateCost best_cost;
} Tight;

static bool cut_pose(Context *task, int index, void *data) {
    Tight *tight = data;
    tight->alone[index] = cut_alone(task->arena, tight->job, &tight->poses.items[index],
                                    tight->poses.count, &tight->proven[index]);
    return true;
}

static bool check_limits(Context *context, const Tight *tight) {
    const CutJob *job = tight->job;
    int fullest = 0;
    for (int i = 0; i < tight->poses.count; i++) {
        const Pose *pose = &tight->poses.items[i];
        if (!windows_fit_lines(job, &tight->alone[i])) {
            BusiestLine busiest = pose_neediest_line(pose);
            if (busiest.objs <= job_line_limit(job)) {
                busiest = windows_busiest_line(&tight->alone[i]);
            }
            busiest.line += pose->corner.y;
            return refuse_line(context, job, pose->frame, busiest);
        }
        fullest = tight->alone[i].count > tight->alone[fullest].count ? i : fullest;
    }
    return !tight->poses.count || windows_are_legal(job, &tight->alone[fullest]) ||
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

/* Keeps the candidate if it is the cheapest yet, and says whether it is. */
static bool consider(Tight *tight, Candidate candidate) {
    CandidateCost cost = candidate_cost(tight->job, &tight->poses, &candidate);
    if (tight->best.arena && !candidate_cost_less(cost, tight->best_cost)) {
        arena_free(candidate.arena);
        return false;
    }
    arena_free(tight->best.arena);
    tight->best = candidate;
    tight->best_cost = cost;
    return true;
}

static Candidate candidate_of(const Tight *tight, const Windows *windows) {
    return candidate_new(tight->scratch, tight->job, &tight->poses, windows);
}

/* A grid that wins replaces `alone`, for the exchange search to start from. */
static void consider_grids(Tight *tight) {
    for (int grid = 0; grid < grid_count(tight->job->target); grid++) {
        Arena *arena = arena_child(tight->scratch);
        Windows *windows = ARENA_NEW(arena, Windows, tight->poses.count);
        bool legal = true;
        for (int i = 0; i < tight->poses.count && legal; i++) {
            const Pose *pose = &tight->poses.items[i];
            legal = grid_windows(arena, tight->job, pose, grid, pose_allowance(tight->job, pose),
                                 &windows[i]);
        }
        if (legal && consider(tight, candidate_of(tight, windows))) {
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
        last = max_int(last, pose_last_milestone(&tight->poses.items[i]));
    }
    for (int objs = 1; objs <= min_int(job_allowance(tight->job), 2 * last + 2); objs++) {
        if (objs > last && !is_reuse_level(objs)) {
            continue;
        }
        Arena *arena = arena_child(tight->scratch);
        Windows *windows = ARENA_NEW(arena, Windows, tight->poses.count);
        for (int i = 0; i < tight->poses.count; i++) {
            windows[i] = searched_windows(arena, tight->job, &tight->poses.items[i], objs);
        }
        Candidate candidate = candidate_of(tight, windows);
        arena_free(arena);
        if (is_reuse_level(objs)) {
            reuse_chunks(tight->job, &tight->poses, objs, &candidate);
        }
        consider(tight, candidate);
    }
}

/* `windows` must be of the smallest OBJ. The result counts only if it is within the allowance. */
static void consider_exchanges(Tight *tight, Windows *windows) {
    const CutJob *job = tight->job;
    const Poses *poses = &tight->poses;
    for (int first = 0, end = 0; first < poses->count; first = end) {
        for (int positions = 0; end < poses->count && positions < POSITIONS_AT_ONCE; end++) {
            positions += exchange_positions(job, &poses->items[end]);
        }
        exchange_windows(tight->scratch, job, poses->items + first, end - first,
                         exchange_rules(job, end - first, poses->count), windows + first);
    }
    for (int i = 0; i < poses->count; i++) {
        if (windows[i].count > pose_allowance(job, &poses->items[i])) {
            return;
        }
    }
    consider(tight, candidate_of(tight, windows));
}

static void consider_single_tiles(Tight *tight) {
    Windows *windows = ARENA_NEW(tight->scratch, Windows, tight->poses.count);
    for (int i = 0; i < tight->poses.count; i++) {
        if (!single_tile_windows(tight->scratch, tight->job, &tight->poses.items[i], &windows[i])) {
            return;
        }
    }
    consider_exchanges(tight, windows);
}

static void choose_candidate(Tight *tight) {
    const CutJob *job = tight->job;
    bool searched = !is_affine(job) && tight->poses.count;
    bool shared = searched && frames_share_chunks(job);
    if (shared && !has_one_size(job)) {
        consider_levels(tight);
    } else {
        consider(tight, candidate_of(tight, tight->alone));
    }
    if (searched && job->spec->dedup != DEDUP_NONE) {
        consider_grids(tight);
    }
    if (shared && has_one_size(job)) {
        consider_exchanges(tight, tight->alone);
    } else if (shared) {
        consider_single_tiles(tight);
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
    Tight tight = {.scratch = scratch.arena, .job = job, .poses = find_poses(scratch.arena, job)};
    tight.alone = ARENA_NEW(scratch.arena, Windows, tight.poses.count);
    tight.proven = ARENA_NEW(scratch.arena, bool, tight.poses.count);
    bool ok = cut_poses(&scratch, &tight);
    if (ok) {
        if (is_affine(job)) {
            warn_of_tearing(context, &tight);
        }
        choose_candidate(&tight);
        *out = candidate_to_cut(context->arena, job, &tight.poses, &tight.best);
        out->optimal = true;
        for (int i = 0; i < tight.poses.count; i++) {
            out->optimal &= tight.proven[i];
        }
    }
    arena_free(scratch.arena);
    return ok;
}
