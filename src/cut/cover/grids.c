#include "cut/cover/grids.h"

#include "cut/cover/windows.h"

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
    LIST_PUSH(gridder->arena, gridder->windows, (Window){.rect = cell, .part = gridder->part});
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

/* A smaller OBJ would make the same cells. */
static bool is_oversized(const Target *target, Size obj, Size frame) {
    Size cell = {min_int(obj.width, frame.width), min_int(obj.height, frame.height)};
    return !size_equal(target_smallest_obj(target, cell), obj);
}

bool grid_windows(Arena *arena, const CutJob *job, const Pose *pose, int grid, int most_objs,
                  Windows *out) {
    const Target *target = job->target;
    Size size = job->reduced->size;
    if (grid < target->obj_size_count && is_oversized(target, target->obj_sizes[grid], size)) {
        return false;
    }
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
