/* `cut: tight`: searches each pose, then tries a fixed list of candidates and keeps the cheapest.
 */
#ifndef GBASPR_CUT_DRIVERS_TIGHT_H
#define GBASPR_CUT_DRIVERS_TIGHT_H

#include "cut/job.h"

bool cut_tight(Context *context, const CutJob *job, Cut *out);

#endif
