/* The places of a sprite that layers are chosen for, and the groups that they draw from. */
#ifndef GBASPR_COLOR_REGIONS_H
#define GBASPR_COLOR_REGIONS_H

#include "color/plan.h"
#include "palette/color_set.h"

/* A grid over every frame, from its top left corner. */
typedef struct {
    Size frame, cell;
    int columns, per_frame, count;
} Grid;

typedef struct {
    int first_pixel, stride;
    Size size;
} Region;

/* The colours of each group. */
typedef struct {
    ColorSet colors[MAX_BANKS];
    int count;
} Groups;

/* Where all OBJs have one size, a cell of that size can choose its bank freely. Elsewhere OBJs
 * are large and few, so a colour has one bank in the whole of a frame. */
static inline bool cells_choose_banks(const Plan *plan) {
    return plan->sprite->sheet->target->obj_size_count == 1;
}

Grid regions_of_frames(const Plan *plan);

/* Of the smallest OBJ. */
Grid regions_of_cells(const Plan *plan);
Region region_at(const Grid *grid, int index);
ColorSet region_colors(const Plan *plan, Region region);

/* Fills `order` with few groups that hold all of `colors`, the largest share first, and returns
 * their count. Ties go to the groups of `preferred`, a bit a group. `*rest` gets how many colours
 * the first lacks. */
int groups_cover(const Groups *groups, ColorSet colors, unsigned preferred, int *order, int *rest);

#endif
