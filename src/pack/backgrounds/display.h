/* Gives a scene's backgrounds their layers and priorities, and works out the registers. */
#ifndef GBASPR_PACK_BACKGROUNDS_DISPLAY_H
#define GBASPR_PACK_BACKGROUNDS_DISPLAY_H

#include "pack/backgrounds/job.h"

bool display_arrange(Context *context, const BackgroundJob *job, int scene, Display *out);

#endif
