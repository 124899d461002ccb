/* Reductions that depend on the room that other sprites leave. */
#ifndef GBASPR_COLOR_SQUEEZE_H
#define GBASPR_COLOR_SQUEEZE_H

#include "color/placement.h"

/* Whether `quantize: sheet` may change the colours of this plan's banks. */
bool plan_is_squeezable(const Plan *plan);

/* Merges the groups of the squeezable plans with each other and with the open banks of `others`,
 * until they need only `free_banks` more. `plans` has NULL for the rest. If pins forbid it,
 * the plans stay as they were. */
void squeeze_plans(Arena *arena, const Sheet *sheet, Plan *const *plans, const Placement *others,
                   int free_banks);

/* Finishes a waiting plan that has its banks to itself, within `banks` of them. */
bool squeeze_own_wide(Plan *plan, const Policy *policy, int banks);

/* Finishes the waiting plans together, with the colours and the gaps of `others`. */
bool squeeze_shared_wide(Arena *arena, const Sheet *sheet, Plan *const *plans, int count,
                         const Policy *policy, const Placement *others);

#endif
