/* A font's characters and advances, from the sheet or else from its file. */
#ifndef GBASPR_ART_GLYPHS_H
#define GBASPR_ART_GLYPHS_H

#include "art/reel.h"
#include "model/art.h"

/* Needs the frames. */
bool glyphs_build(Context *context, const SpriteSpec *spec, const Reel *reel, Art *art);

#endif
