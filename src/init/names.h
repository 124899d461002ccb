/* What the sprites are called. */
#ifndef GBASPR_INIT_NAMES_H
#define GBASPR_INIT_NAMES_H

#include "init/draft.h"

/* Makes each sprite's name a plain one, and different from the others. */
void draft_name_sprites(Arena *arena, SheetDraft *sheet);

#endif
