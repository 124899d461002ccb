/* `palette: keep`: the image's own indices. */
#ifndef GBASPR_COLOR_PLAN_KEPT_H
#define GBASPR_COLOR_PLAN_KEPT_H

#include "color/plan.h"

/* Without `insist` it declines, by returning false, wherever keeping would cost or change things.
 */
bool plan_kept(Plan *plan, bool insist);

#endif
