/* The error for sprites that find no room in palette RAM. */
#ifndef GBASPR_COLOR_SHORTAGE_H
#define GBASPR_COLOR_SHORTAGE_H

#include "base/context.h"
#include "color/requests.h"

/* Says who took the banks, and what would free some. */
void shortage_report(Context *context, const Cast *cast, const Plan *plans, const Placed *placed);

#endif
