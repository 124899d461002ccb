/* Makes each scene a description of its own, which is then judged as a sheet is. */
#ifndef GBASPR_VERIFY_SCENES_H
#define GBASPR_VERIFY_SCENES_H

#include "verify/linked.h"

/* Gives `linked` the sheet's scenes, with nothing loaded, for a reader to fill in their uploads,
 * colours and `palette_end`. */
void scenes_start(Arena *arena, Linked *linked);

/* Once everything is read: loads each scene into junk, with its own sprites and slots alone. */
void scenes_load(Arena *arena, Linked *linked);

/* What a scene's sprites take of OAM, by the frames that were read. */
int scene_objs(const Linked *linked, const SceneSpec *scene);

/* These give NULL, or a sentence. */
const char *check_scene_objs(Arena *arena, const Linked *linked, const Linked *scene);

/* Whether every tile and colour that a sprite shows is the same in all the scenes that hold it, so
 * that loading one of them over another, in any order and at any moment, leaves it as it is. */
const char *check_survival(Arena *arena, const Linked *linked, const Linked *scene);

#endif
