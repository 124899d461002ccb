/* From a map or a large picture to a background. */
#ifndef GBASPR_INIT_BACKGROUND_H
#define GBASPR_INIT_BACKGROUND_H

#include "init/draft.h"
#include "init/study.h"

/* Its name is still as the file spells it. */
BackgroundDraft draft_background(Arena *arena, const Study *study);

/* Leaves out the files that a map among them reads, and returns how many are left. */
int drop_parts_of_maps(Arena *arena, Study *studies, int count);

#endif
