/* A picture's final indices: true colour gets a palette, the transparent colour gets index 0, and
 * a shared palette takes in the colours. */
#ifndef GBASPR_COMPAT_GRIT_INDICES_H
#define GBASPR_COMPAT_GRIT_INDICES_H

#include "compat/grit_run.h"

bool grit_settle_indices(GritRun *run, Arena *arena, GritPicture *picture);

#endif
