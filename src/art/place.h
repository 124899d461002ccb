/* Lines cells up on the sprite's origin, whatever their sizes and pivots. */
#ifndef GBASPR_ART_PLACE_H
#define GBASPR_ART_PLACE_H

#include "art/reel.h"

/* Where an `origin` key puts the origin of a frame of this size. */
Point named_origin(OriginKind kind, Point point, Size size);

bool slice_key_has_pivot(const SliceKey *key);

/* Gives each gathered cell its anchor. */
bool place_anchors(Diags *diags, Reel *reel);

/* Sets the size and the origin of a frame that holds every cell. */
bool place_frame(Diags *diags, const SpriteSpec *spec, Reel *reel);

#endif
