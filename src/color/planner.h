/* Makes a sprite's plan from its keys and its policy. */
#ifndef GBASPR_COLOR_PLANNER_H
#define GBASPR_COLOR_PLANNER_H

#include "color/plan.h"

/* `leader` is the plan of `palette.from`, if the sprite has that key. Errors go to `out->diags`. */
bool plan_sprite(Sprite *sprite, const Plan *leader, Plan *out);

/* Finishes a waiting plan with colours from `palette`. */
bool plan_within(Plan *plan, const Rgb555 *palette, int count);

#endif
