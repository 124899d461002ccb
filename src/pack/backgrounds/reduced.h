/* What the screen must show of a background, for verification and the summary. */
#ifndef GBASPR_PACK_BACKGROUNDS_REDUCED_H
#define GBASPR_PACK_BACKGROUNDS_REDUCED_H

#include "pack/backgrounds/job.h"

/* Sets the reduced pictures, `lossy` and the counts of colours. */
void reduced_describe(Arena *arena, const BackgroundJob *job, int background);

#endif
