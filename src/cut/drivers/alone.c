#include "cut/drivers/alone.h"

#include "cut/cover/affine.h"
#include "cut/cover/grids.h"
#include "cut/cover/windows.h"
#include "cut/share/candidate.h"
#include "cut/share/exchange.h"

enum { FEWEST_SHARES = 8, MOST_SHARES = 512 }; /* into which the exchange search's effort goes */

typedef struct {
    Arena *arena;
    const CutJob *job;
    const Pose *pose;
    Windows best;
    int tiles; /* NO_COVER while `best` breaks a limit */
} Choice;

static void weigh(Choice *choice, Windows windows) {
    const CutJob *job = choice->job;
    bool legal =
        windows_are_legal(job, &windows) && windows.count <= pose_allowance(job, choice->pose);
    int tiles = legal ? windows_tiles(choice->arena, job, choice->pose, &windows) : NO_COVER;
    if (!choice->best.count || tiles < choice->tiles ||
        (legal && tiles == choice->tiles && windows.count < choice->best.count)) {
        choice->best = windows;
        choice->tiles = tiles;
    }
}

/* Equal OBJs within the pose can make a grid, or a cover of fewer OBJs, the cheapest. */
static void weigh_covers_and_grids(Choice *choice) {
    const CutJob *job = choice->job;
    const Pose *pose = choice->pose;
    int most_objs = pose_allowance(job, pose);
    int last = max_int(min_int(most_objs, pose_last_milestone(pose)), pose_needs(pose));
    for (int objs = pose_needs(pose); objs <= last; objs++) {
        weigh(choice, searched_windows(choice->arena, job, pose, objs));
    }
    for (int grid = 0; grid < grid_count(job->target); grid++) {
        Windows windows;
        if (grid_windows(choice->arena, job, pose, grid, most_objs, &windows)) {
            weigh(choice, windows);
        }
    }
}

static bool is_hopeless(const CutJob *job, const Pose *pose) {
    const Target *target = job->target;
    int tiles = 0;
    for (int i = 0; i < pose->part_count; i++) {
        tiles += pose->parts[i].frontier.tile_floor;
    }
    return tiles > target->oam_entries * size_tiles(target->obj_sizes[0]) ||
           (job_line_limit(job) && pose_neediest_line(pose).objs > job_line_limit(job));
}

/* Searches for the fewest OBJs, equal or not. The search does not depend on `max_objs`, so the
 * count that an error gives will do when the user asks for it. */
static void rescue(Choice *choice) {
    if (is_hopeless(choice->job, choice->pose)) {
        return;
    }
    ExchangeRules rules = exchange_rules(choice->job, 1, FEWEST_SHARES);
    rules.dedup = DEDUP_NONE;
    rules.most_objs = 2 * choice->job->target->oam_entries;
    exchange_windows(choice->arena, choice->job, choice->pose, 1, rules, &choice->best);
    weigh(choice, choice->best);
}

static void weigh_exchange(Choice *choice, int pose_count) {
    const CutJob *job = choice->job;
    Windows windows = choice->best;
    if (has_one_size(job) || single_tile_windows(choice->arena, job, choice->pose, &windows)) {
        int shares = clamp_int(pose_count, FEWEST_SHARES, MOST_SHARES);
        exchange_windows(choice->arena, job, choice->pose, 1, exchange_rules(job, 1, shares),
                         &windows);
        weigh(choice, windows);
    }
}

Windows cut_alone(Arena *arena, const CutJob *job, Pose *pose, int pose_count, bool *proven) {
    if (is_affine(job)) {
        Windows windows = affine_windows(arena, job, pose);
        Size smallest = target_smallest_obj(job->target, rect_size(pose->parts[0].mask.box));
        *proven = windows.count == 1 && size_equal(rect_size(windows.items[0].rect), smallest);
        return windows;
    }
    search_pose(arena, job, pose, job_allowance(job));
    Choice choice = {.arena = arena_child(arena), .job = job, .pose = pose};
    Windows searched = searched_windows(choice.arena, job, pose, job_allowance(job));
    *proven = pose_is_proven(pose, job_allowance(job)) && windows_are_legal(job, &searched);
    if (frames_share_chunks(job) && !has_one_size(job)) {
        choice.best = searched;
    } else {
        weigh_covers_and_grids(&choice);
    }
    if (choice.tiles == NO_COVER && has_one_size(job)) {
        rescue(&choice);
    }
    if (choice.tiles != NO_COVER && !frames_share_chunks(job) && !*proven) {
        weigh_exchange(&choice, pose_count);
    }
    Windows kept = {0};
    for (int i = 0; i < choice.best.count; i++) {
        LIST_PUSH(arena, &kept, choice.best.items[i]);
    }
    arena_free(choice.arena);
    return kept;
}
