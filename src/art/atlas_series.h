/* Animations from the names of an atlas's frames. */
#ifndef GBASPR_ART_ATLAS_SERIES_H
#define GBASPR_ART_ATLAS_SERIES_H

#include "art/atlas.h"

/* Adds a tag for each series of numbered names, such as `run_1.png` and `run_2.png`. */
void atlas_tag_series(Arena *arena, Arena *scratch, Atlas *atlas);

#endif
