/* Backgrounds that are right alone can still be wrong together: the registers must show each from
 * its own place, and none may overwrite another or an OBJ's tiles. Each check returns NULL, or a
 * clause. */
#ifndef GBASPR_VERIFY_BACKGROUNDS_DISPLAYS_H
#define GBASPR_VERIFY_BACKGROUNDS_DISPLAYS_H

#include "verify/backgrounds/described.h"

/* The display of one scene, or of a sheet without scenes, once its backgrounds have passed. */
const char *check_display(Arena *arena, const Linked *linked, int scene);

/* A Game Boy's backgrounds share tiles with its OBJs. `objs` describes the scene's sprites. */
const char *check_shared_tiles(Arena *arena, const Linked *linked, int scene, const Linked *objs);

/* Gives each background the character block that its layers' BGxCNT name. */
void take_character_blocks(Linked *linked);

#endif
