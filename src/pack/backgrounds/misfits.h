/* Tells the artist why a tileset's art does not fit its banks. */
#ifndef GBASPR_PACK_BACKGROUNDS_MISFITS_H
#define GBASPR_PACK_BACKGROUNDS_MISFITS_H

#include "pack/backgrounds/job.h"

/* An error, a warning or nothing, as the keys accept the loss. False for an error. */
bool misfits_report(Context *context, const BackgroundJob *job, const SharedTiles *tileset);

/* Sets the members' `misfits`. */
void misfits_mark(Arena *arena, const BackgroundJob *job, const SharedTiles *tileset);

/* "the tile at (16, 8) of art/sky.png" */
const char *misfits_describe_tile(Arena *arena, const BackgroundJob *job,
                                  const SharedTiles *tileset, int number);

#endif
