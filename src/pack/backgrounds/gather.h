/* Cuts the pictures of a tileset into patterns. */
#ifndef GBASPR_PACK_BACKGROUNDS_GATHER_H
#define GBASPR_PACK_BACKGROUNDS_GATHER_H

#include "pack/backgrounds/job.h"

/* The members' maps must have been measured. */
void gather_patterns(Arena *arena, const BackgroundJob *job, SharedTiles *tileset);

/* With `palette: keep` a pattern's pixel carries its index. */
int kept_index(Rgba pixel);

#endif
