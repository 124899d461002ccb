/* `palette: pack`: the art's colours, reduced if they are too many, in slots of our choosing. */
#ifndef GBASPR_COLOR_PLAN_PACKED_H
#define GBASPR_COLOR_PLAN_PACKED_H

#include "color/plan.h"

bool plan_packed(Plan *plan);

/* The second half of `plan_packed`, for inks that are known to fit. */
bool plan_packed_inks(Plan *plan);

#endif
