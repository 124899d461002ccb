/* Gives tiles, maps and banks their places in video memory. */
#ifndef GBASPR_PACK_BACKGROUNDS_PLACES_H
#define GBASPR_PACK_BACKGROUNDS_PLACES_H

#include "pack/backgrounds/job.h"

bool places_assign(Context *context, BackgroundJob *job);

#endif
