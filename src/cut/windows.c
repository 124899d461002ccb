#include "cut/windows.h"

void search_pose(Arena *arena, const CutJob *job, Pose *pose, int most_objs) {
    for (int i = 0; i < pose->part_count; i++) {
        Part *part = &pose->parts[i];
        part->frontier =
            find_frontier(arena, &part->mask, &part->shapes, most_objs - (pose->part_count - 1),
                          job->target->objs_per_line);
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
            Rect rect = job->target->objs_per_line
                            ? cover.rects[n]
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

int grid_count(const Target *target) {
    return target->obj_size_count == 1 ? 1 : target->obj_size_count + 2;
}

typedef struct {
    Arena *arena;
    const Pose *pose;
    int part, most_objs;
    Windows *windows;
} Gridder;

static bool add_cell(Gridder *gridder, int x, int y, Size size) {
    const Part *part = &gridder->pose->parts[gridder->part];
    Rect cell = {x, y, size.width, size.height};
    if (!mask_bounds(&part->mask, cell).width) {
        return true;
    }
    if (gridder->windows->count == gridder->most_objs || !rect_holds(part->fence, cell)) {
        return false;
    }
    LIST_PUSH(gridder->arena, gridder->windows, (Window){cell, gridder->part});
    return true;
}

/* If `padded`, a cell at the area's edge is the smallest OBJ that holds what is left. */
static bool add_cells(Gridder *gridder, Rect area, Size size, bool padded) {
    const Shapes *shapes = &gridder->pose->parts[gridder->part].shapes;
    for (int y = area.y; y < rect_bottom(area); y += size.height) {
        for (int x = area.x; x < rect_right(area); x += size.width) {
            Rect cell = rect_overlap(area, (Rect){x, y, size.width, size.height});
            if (!add_cell(gridder, x, y,
                          padded ? shapes->sizes[shape_holding(shapes, cell.width, cell.height)]
                                 : size)) {
                return false;
            }
        }
    }
    return true;
}

/* The area is in whole tiles. */
static bool fill_area(Gridder *gridder, Rect area) {
    const Shapes *shapes = &gridder->pose->parts[gridder->part].shapes;
    for (int i = 0; i < shapes->count; i++) {
        Size size = shapes->sizes[i];
        if (size.width > area.width || size.height > area.height) {
            continue;
        }
        Rect filled = {area.x, area.y, area.width - area.width % size.width,
                       area.height - area.height % size.height};
        Rect right = {rect_right(filled), area.y, area.width - filled.width, filled.height};
        Rect below = {area.x, rect_bottom(filled), area.width, area.height - filled.height};
        return add_cells(gridder, filled, size, false) && fill_area(gridder, right) &&
               fill_area(gridder, below);
    }
    return true;
}

bool grid_windows(Arena *arena, const CutJob *job, const Pose *pose, int grid, int most_objs,
                  Windows *out) {
    const Target *target = job->target;
    Size size = job->reduced->size;
    *out = (Windows){0};
    Gridder gridder = {arena, pose, 0, most_objs, out};
    for (bool fits = true; gridder.part < pose->part_count; gridder.part++) {
        const Part *part = &pose->parts[gridder.part];
        Rect area = rect_overlap((Rect){-pose->corner.x, -pose->corner.y, size.width, size.height},
                                 part->fence);
        if (grid < target->obj_size_count) {
            fits = add_cells(&gridder, area, target->obj_sizes[grid], false);
        } else if (grid == target->obj_size_count) {
            fits = add_cells(&gridder, area, part->shapes.sizes[0], true);
        } else {
            fits = fill_area(&gridder, (Rect){area.x, area.y, round_up(area.width, TILE_SIDE),
                                              round_up(area.height, TILE_SIDE)});
        }
        if (!fits) {
            return false;
        }
    }
    return windows_fit_lines(job, out);
}

/* The bounds of the parts that share this one's fence. Layers get the same OBJs, so that a matrix
 * moves their pixels alike. */
static Rect layers_bounds(const Pose *pose, const Part *part, Rect area) {
    Rect bounds = {0};
    for (int i = 0; i < pose->part_count; i++) {
        if (rect_holds(part->fence, pose->parts[i].mask.box)) {
            bounds = rect_around(bounds, mask_bounds(&pose->parts[i].mask, area));
        }
    }
    return bounds;
}

/* An OBJ turns about its own centre, so that is put as near the frame's as the pixels allow. */
static Rect centred_over(const Pose *pose, Size size, Rect pixels) {
    int x = pose->size.width / 2 - size.width / 2;
    int y = pose->size.height / 2 - size.height / 2;
    return (Rect){clamp_int(x, rect_right(pixels) - size.width, pixels.x),
                  clamp_int(y, rect_bottom(pixels) - size.height, pixels.y), size.width,
                  size.height};
}

Windows affine_windows(Arena *arena, const Pose *pose) {
    enum { OVERLAP = 2 }; /* pixels that hide the crack which rounding opens between pieces */
    Windows windows = {0};
    for (int i = 0; i < pose->part_count; i++) {
        const Part *part = &pose->parts[i];
        Rect all = layers_bounds(pose, part, part->fence);
        Size largest = part->shapes.sizes[0];
        for (int y = 0; !y || y + OVERLAP < all.height; y += largest.height - OVERLAP) {
            for (int x = 0; !x || x + OVERLAP < all.width; x += largest.width - OVERLAP) {
                Rect cell = {all.x + x, all.y + y, largest.width, largest.height};
                if (!mask_bounds(&part->mask, cell).width) {
                    continue;
                }
                Rect pixels = layers_bounds(pose, part, cell);
                int shape = shape_holding(&part->shapes, pixels.width, pixels.height);
                Rect rect = centred_over(pose, part->shapes.sizes[shape], pixels);
                LIST_PUSH(arena, &windows, window_in_bounds(pose, i, rect));
            }
        }
    }
    return windows;
}

BusiestLine windows_busiest_line(const Windows *windows) {
    LineLoad load = {0};
    for (int i = 0; i < windows->count; i++) {
        line_load_add(&load, windows->items[i].rect.y, windows->items[i].rect.height);
    }
    return line_load_busiest(&load);
}

bool windows_fit_lines(const CutJob *job, const Windows *windows) {
    int most = job->target->objs_per_line;
    return !most || windows->count <= most || windows_busiest_line(windows).objs <= most;
}

bool windows_are_legal(const CutJob *job, const Windows *windows) {
    return windows->count <= hard_obj_limit(job) && windows_fit_lines(job, windows);
}
