/* Entries whose slots the user chose: with a palette, with the indices of the art, or with pins. */
#ifndef GBASPR_COLOR_FIXED_SLOTS_H
#define GBASPR_COLOR_FIXED_SLOTS_H

#include "color/plan.h"

/* Enters the colours of `palette` from `first` to `end`, and wishes for its slots 0. */
void plan_add_palette(Plan *plan, const Rgba *palette, int first, int end);

/* Applies the pins to entries whose slots are all given. One may replace an entry only where
 * `replaceable` says so; `owner` names their source for an error, as in "its image". */
bool plan_add_pins(Plan *plan, const bool *replaceable, const char *owner);
bool pin_report_clash(Plan *plan, const Pin *pin, const char *owner, const Entry *entry);

/* Drops last banks that are black and unused: the padding of many palette formats. */
void plan_trim_padding(Plan *plan);

/* Lists once each colour that the `marked` entries, or all, have in the art. */
int entries_list_colors(const Plan *plan, const bool *marked, Rgb555 *colors);

/* On a screen of shades, turns the entries into those. `ranked` marks the ones to keep distinct. */
bool plan_shade_entries(Plan *plan, const bool *ranked);

#endif
