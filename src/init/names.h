/* What the sprites and the backgrounds are called. */
#ifndef GBASPR_INIT_NAMES_H
#define GBASPR_INIT_NAMES_H

#include "init/draft.h"

/* Makes each name a plain one, and different from the others. */
void draft_name_all(Arena *arena, SheetDraft *sheet);

#endif
