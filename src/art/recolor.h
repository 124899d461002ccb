/* `palette: {recolor: ...}`: index n, or the nth grey from the lightest, takes colour n. */
#ifndef GBASPR_ART_RECOLOR_H
#define GBASPR_ART_RECOLOR_H

#include "art/transparency.h"

/* Repaints `frames`, which were drawn from the reel, and leaves them indexed. */
bool recolor_frames(Context *context, const SpriteSpec *spec, const Reel *reel,
                    const Keying *keyings, const Colors *colors, Frames *frames);

#endif
