#include "cut/cover/windows.h"
#include "cut/cover/exact.h"
#include "cut/cover/strips.h"

void search_pose(Arena *arena, const CutJob *job, Pose *pose, int most_objs) {
    for (int i = 0; i < pose->part_count; i++) {
        Part *part = &pose->parts[i];
        part->frontier = find_frontier(arena, &part->mask, &part->shapes,
                                       most_objs - (pose->part_count - 1), job_line_limit(job));
    }
}

static int part_needs(const Part *part) {
    return part->frontier.covers.items[0].objs;
}

int pose_needs(const Pose *pose) {
    int objs = 0;
    for (int i = 0; i < pose->part_count; i++) {
        objs += part_needs(&pose->parts[i]);
    }
    return objs;
}

int pose_allowance(const CutJob *job, const Pose *pose) {
    return clamp_int(pose_needs(pose), job_allowance(job), hard_obj_limit(job));
}

int pose_last_milestone(const Pose *pose) {
    int objs = 0;
    for (int i = 0; i < pose->part_count; i++) {
        const Frontier *frontier = &pose->parts[i].frontier;
        objs += frontier->covers.items[frontier->covers.count - 1].objs;
    }
    return objs;
}

BusiestLine pose_neediest_line(const Pose *pose) {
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

bool pose_is_proven(const Pose *pose, int objs) {
    int spare = max_int(objs - pose_needs(pose), 0);
    int spent = 0;
    bool exhaustive = true;
    bool at_floor = true;
    for (int i = 0; i < pose->part_count; i++) {
        const Frontier *frontier = &pose->parts[i].frontier;
        Milestone last = frontier->covers.items[frontier->covers.count - 1];
        exhaustive &= part_needs(&pose->parts[i]) + spare <= EXACT_OBJS;
        at_floor &= last.cover.tiles == frontier->tile_floor;
        spent += last.objs - part_needs(&pose->parts[i]);
    }
    return exhaustive || (at_floor && spent <= spare);
}

/* A knapsack: sets which milestone each part takes, when `spare` OBJs go beyond their needs. */
static void share_objs(Arena *arena, const Pose *pose, int spare, int *chosen) {
    enum { OBJS_WEIGHT = 1 << 10 }; /* so that OBJs only break ties */
    int width = spare + 1;
    int *cost = ARENA_NEW(arena, int, (pose->part_count + 1) * width);
    int *choice = ARENA_NEW(arena, int, pose->part_count *width);
    for (int i = 0; i < pose->part_count; i++) {
        const Part *part = &pose->parts[i];
        for (int budget = 0; budget <= spare; budget++) {
            int *best = &cost[(i + 1) * width + budget];
            for (int n = 0; n < part->frontier.covers.count; n++) {
                Milestone milestone = part->frontier.covers.items[n];
                int left = budget - (milestone.objs - part_needs(part));
                if (left < 0) {
                    break;
                }
                int total = cost[i * width + left] + milestone.cover.tiles * OBJS_WEIGHT +
                            milestone.cover.count;
                if (!n || total < *best) {
                    *best = total;
                    choice[i * width + budget] = n;
                }
            }
        }
    }
    for (int i = pose->part_count - 1; i >= 0; i--) {
        const Part *part = &pose->parts[i];
        chosen[i] = choice[i * width + spare];
        spare -= part->frontier.covers.items[chosen[i]].objs - part_needs(part);
    }
}

Windows searched_windows(Arena *arena, const CutJob *job, const Pose *pose, int objs) {
    int *chosen = ARENA_NEW(arena, int, pose->part_count);
    int spare = min_int(pose_last_milestone(pose), objs) - pose_needs(pose);
    share_objs(arena, pose, max_int(spare, 0), chosen);
    Windows windows = {0};
    for (int i = 0; i < pose->part_count; i++) {
        const Part *part = &pose->parts[i];
        Cover cover = part->frontier.covers.items[chosen[i]].cover;
        for (int n = 0; n < cover.count; n++) {
            /* Tucking strips in would make them overlap, which a crowded line cannot afford. */
            Rect rect = job_line_limit(job) ? cover.rects[n]
                                            : rect_moved_into(cover.rects[n], part->mask.box);
            LIST_PUSH(arena, &windows, window_in_bounds(pose, i, rect));
        }
    }
    return windows;
}

bool single_tile_windows(Arena *arena, const CutJob *job, const Pose *pose, Windows *out) {
    int floor = 0;
    for (int i = 0; i < pose->part_count; i++) {
        int phase;
        floor += mask_tile_floor(&pose->parts[i].mask, &phase);
    }
    if (job_allowance(job) <= EXACT_OBJS || job_allowance(job) < floor) {
        return false;
    }
    Shapes shapes = shapes_within(job->target, smallest_obj(job));
    *out = (Windows){0};
    for (int i = 0; i < pose->part_count; i++) {
        Cover cover = cover_in_strips(arena, &pose->parts[i].mask, &shapes, (StripRules){0});
        for (int n = 0; n < cover.count; n++) {
            LIST_PUSH(arena, out, window_in_bounds(pose, i, cover.rects[n]));
        }
    }
    return true;
}

BusiestLine windows_busiest_line(const Windows *windows) {
    LineLoad load = {0};
    for (int i = 0; i < windows->count; i++) {
        line_load_add(&load, windows->items[i].rect.y, windows->items[i].rect.height);
    }
    return line_load_busiest(&load);
}

bool windows_fit_lines(const CutJob *job, const Windows *windows) {
    int most = job_line_limit(job);
    return !most || windows->count <= most || windows_busiest_line(windows).objs <= most;
}

bool windows_are_legal(const CutJob *job, const Windows *windows) {
    return windows->count <= hard_obj_limit(job) && windows_fit_lines(job, windows);
}
