/* Plain grids, which win where the art repeats along them. */
#ifndef GBASPR_CUT_COVER_GRIDS_H
#define GBASPR_CUT_COVER_GRIDS_H

#include "cut/cover/poses.h"

/* Plain grids over the frame: one for each OBJ size, one that pads the frame to OBJ sizes, and one
 * that fills it exactly, largest OBJs first. */
int grid_count(const Target *target);

/* The grid's cells that are not empty. False if they are over `most_objs` or cross a split. */
bool grid_windows(Arena *arena, const CutJob *job, const Pose *pose, int grid, int most_objs,
                  Windows *out);

#endif
