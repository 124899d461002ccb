/* The error for a scene that does not fit: what took the room, and changes that were tried and make
 * it fit. */
#ifndef GBASPR_PACK_CROWDED_SCENE_H
#define GBASPR_PACK_CROWDED_SCENE_H

#include "pack/fit.h"

void refuse_scene(Context *context, const FitJob *job, const Fit *fit);

#endif
