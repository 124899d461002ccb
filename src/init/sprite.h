/* From a character to the keys that say how to read it. */
#ifndef GBASPR_INIT_SPRITE_H
#define GBASPR_INIT_SPRITE_H

#include "init/characters.h"
#include "init/draft.h"

/* Its name is still as the files spell it. */
SpriteDraft draft_sprite(Arena *arena, const Character *character);

#endif
