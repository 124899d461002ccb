/* `cut: none`: every frame is the same grid of OBJs, in reading order; mostly a grid of one. */
#ifndef GBASPR_CUT_DRIVERS_WHOLE_H
#define GBASPR_CUT_DRIVERS_WHOLE_H

#include "cut/job.h"

bool cut_whole(Context *context, const CutJob *job, Cut *out);

#endif
