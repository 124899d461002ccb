/* Sprites with more colours than a bank holds. An OBJ draws from one bank, so the pixels of each
 * bank are a layer, and every further layer in a place costs an OBJ and its tiles. */
#ifndef GBASPR_COLOR_LAYERS_H
#define GBASPR_COLOR_LAYERS_H

#include "color/plan.h"

/* Gives each pixel an entry of its colour, so that a place draws from the fewest groups. With
 * `match_tiles` it also chooses slots and groups under which recoloured places have equal tiles. */
void layers_assign(Plan *plan, bool match_tiles);

/* Whether some tile or OBJ of the plain grid has pixels of two groups. */
bool layers_mix_in_cells(const Plan *plan);

#endif
