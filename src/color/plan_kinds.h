/* The ways to a plan's entries, one for each form of the `palette` key. */
#ifndef GBASPR_COLOR_PLAN_KINDS_H
#define GBASPR_COLOR_PLAN_KINDS_H

#include "color/plan.h"

bool plan_packed(Plan *plan, const Policy *policy);

/* The second half of `plan_packed`, for inks that are known to fit. */
bool plan_packed_inks(Plan *plan, const Policy *policy);

/* Without `insist` it declines, by returning false, wherever keeping would cost or change things.
 */
bool plan_kept(Plan *plan, bool insist);
bool plan_given(Plan *plan);
bool plan_following(Plan *plan, const Plan *leader);

/* Enters the colours of `palette` from `first` to `end`, and wishes for its slots 0. */
void plan_add_palette(Plan *plan, const Rgba *palette, int first, int end);

/* Applies the pins to entries whose slots are all given. One may replace an entry only where
 * `replaceable` says so; `owner` names their source for an error, as in "its image". */
bool plan_add_pins(Plan *plan, const bool *replaceable, const char *owner);

/* Drops last banks that are black and unused: the padding of many palette formats. */
void plan_trim_padding(Plan *plan);

/* On a screen of shades, turns the entries into those. `ranked` marks the ones to keep distinct. */
bool plan_shade_entries(Plan *plan, const bool *ranked);

#endif
