/* Places of a sprite that differ only in colour. Where their colours have the same slots in two
 * banks, their tiles are equal and are stored once. */
#ifndef GBASPR_COLOR_RECOLORS_H
#define GBASPR_COLOR_RECOLORS_H

#include "color/regions.h"

/* Chooses slots, and moves regions of one layer to other groups, so that many such places have
 * equal tiles. `pixels` are the plan's inks, of which each is its entry's number plus one. */
void recolors_match(Plan *plan, const Grid *grid, uint8_t *pixels);

#endif
