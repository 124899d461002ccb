/* Affine frames, whose pieces would tear apart as they turn. */
#ifndef GBASPR_CUT_COVER_AFFINE_H
#define GBASPR_CUT_COVER_AFFINE_H

#include "cut/cover/poses.h"

/* One OBJ a part if that holds it, and otherwise few, which overlap. */
Windows affine_windows(Arena *arena, const CutJob *job, const Pose *pose);

#endif
