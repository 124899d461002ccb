/* An editor's map as a background's art. */
#ifndef GBASPR_ART_MAP_H
#define GBASPR_ART_MAP_H

#include "art/keying.h"
#include "art/library.h"
#include "model/background.h"
#include "model/level.h"

/* For a plain picture: fails if it has a key that only a map takes. */
bool map_keys_are_absent(Diags *diags, const BackgroundSpec *spec);

/* The map's picture, already drawn, or NULL. It lasts as long as the library, and so do the names
 * that are added to `inputs`; the level lasts as long as `context`. */
const Source *map_open(Context *context, Library *library, const Sheet *sheet,
                       const BackgroundSpec *spec, Bytes bytes, Level *level, Strings *inputs);

/* Gives the art the level's tables, and its animated tiles, keyed as the picture is. */
void map_finish(Arena *arena, const BackgroundSpec *spec, const Level *level, Keying keying,
                BackgroundArt *art);

#endif
