/* Cuts one pose without regard to the others. */
#ifndef GBASPR_CUT_DRIVERS_ALONE_H
#define GBASPR_CUT_DRIVERS_ALONE_H

#include "cut/cover/poses.h"

/* Also finds the frontiers of its parts. If no cut keeps the limits, the result is the nearest
 * miss. `proven` says that no cut has fewer tiles, equal OBJs aside. */
Windows cut_alone(Arena *arena, const CutJob *job, Pose *pose, int pose_count, bool *proven);

#endif
