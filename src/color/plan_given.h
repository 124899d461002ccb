/* Palettes whose slots are given: a list, a file, or another sprite's. */
#ifndef GBASPR_COLOR_PLAN_GIVEN_H
#define GBASPR_COLOR_PLAN_GIVEN_H

#include "color/plan.h"

bool plan_given(Plan *plan);
bool plan_following(Plan *plan, const Plan *leader);

#endif
