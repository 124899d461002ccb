/* Maps and metamaps. */
#ifndef GBASPR_COMPAT_GRIT_MAP_H
#define GBASPR_COMPAT_GRIT_MAP_H

#include "compat/grit_run.h"

TileSet grit_tileset_new(Arena *arena, const GritOptions *options, int depth);

/* Starts the shared tiles with those of an image one tile wide, or with a blank if it is NULL. */
bool grit_start_tileset(GritRun *run, const Source *tileset);

/* Fills the asset's maps, and returns the tiles that they refer to. */
bool grit_make_map(GritRun *run, Arena *arena, const GritPicture *picture, GritAsset *asset,
                   Plane *tiles);

#endif
