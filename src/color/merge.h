/* `quantize: sheet` below 8bpp: close colours merge across sprites, until their banks fit. */
#ifndef GBASPR_COLOR_MERGE_H
#define GBASPR_COLOR_MERGE_H

#include "color/plan.h"

/* Whether the colours of this plan's banks may still change. */
bool plan_may_merge(const Plan *plan);

/* Merges the groups of such plans with each other and with the scene's other open banks. False if
 * there are none, or pins forbid it; the plans then stay as they were. */
bool merge_scene(Arena *arena, const Cast *cast, Plan *plans, int scene);

#endif
