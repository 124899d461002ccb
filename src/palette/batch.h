/* Places requests in one map of palette RAM, around and among what it holds already. */
#ifndef GBASPR_PALETTE_BATCH_H
#define GBASPR_PALETTE_BATCH_H

#include "palette/bins.h"

/* Grants all but the loose colours of absolute requests, and adds it to `map`. The grants' arrays
 * must be there. False if some request is refused, or two clash. */
bool batch_place_groups(Arena *arena, const Batch *batch, BankMap *map, Shortfall *shortfall);

/* The loose colours of an absolute request reach every bank, so they come last and fill gaps. */
bool place_absolute_colors(const BankRequest *request, BankMap *map, BankGrant *grant);

/* Adds to another map what a request was granted. */
void grant_enter(const BankRequest *request, const BankGrant *grant, BankMap *map);

#endif
