/* Encodes the placed backgrounds into their blob. */
#ifndef GBASPR_PACK_BACKGROUNDS_STORE_H
#define GBASPR_PACK_BACKGROUNDS_STORE_H

#include "pack/backgrounds/job.h"

/* Backgrounds are stored in the sheet's order, so that a tileset's first member stores its tiles.
 * What the background keeps grows in the blob's arena. */
bool store_background(Context *context, BackgroundJob *job, int background, Buffer *blob);

#endif
