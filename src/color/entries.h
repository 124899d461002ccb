/* The steps that every kind of plan takes to build its entries. */
#ifndef GBASPR_COLOR_ENTRIES_H
#define GBASPR_COLOR_ENTRIES_H

#include "color/plan.h"

/* Adds an entry, as a tone of its own, and returns its number. `index` counts slots through the
 * groups, or is SLOT_ANY. */
int entry_add(Plan *plan, Rgb555 color, int index);

/* The number of the entry at `index`, or -1. */
int entry_at(const Plan *plan, int index);

/* Whether an OBJ can show the colour at `index`. */
bool entry_index_is_drawable(const Plan *plan, int index);

/* Sets `drawn` for each entry that some pixel has. */
void entries_find_drawn(const Plan *plan, bool *drawn);

/* Keeps the entries that `keep` marks, which must include every drawn one. */
void entries_filter(Plan *plan, const bool *keep);

/* Gives every entry a slot. */
void entries_settle(Plan *plan);

/* Replaces the inks by the art's pixels in `palette`, whose colour n becomes ink n + 1. */
void inks_remap(Plan *plan, const Rgb555 *palette, int count, bool keep_matches, bool as_greys);

#endif
