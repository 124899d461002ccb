/* Reading banks of slots. */
#ifndef GBASPR_TILES_SLOTS_H
#define GBASPR_TILES_SLOTS_H

#include "tiles/rules.h"

/* Lists the distinct colours that a bank can draw, and returns their count. */
int slots_list_colors(const TileRules *rules, const Slots *slots, int bank, Rgb555 *out);

/* The first drawn slot of the bank with this colour, or -1. */
int slots_find(const TileRules *rules, const Slots *slots, int bank, Rgb555 color);

/* The banks up to the last that has a filled slot. */
int slots_count_banks(const TileRules *rules, const Slots *slots);

/* Gives each pixel the first slot with its colour. A wide bank that is not closed takes the colours
 * that it lacks in its free slots, lightest first. */
void slots_look_up(const Patterns *patterns, const TileRules *rules, const Coloring *coloring,
                   Indexing *out);

#endif
