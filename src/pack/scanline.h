/* What a sprite costs the scanlines that it is on. */
#ifndef GBASPR_PACK_SCANLINE_H
#define GBASPR_PACK_SCANLINE_H

#include "base/context.h"
#include "model/packed.h"

/* Sets `worst_line`. A frame that alone exceeds a budget of cycles is a warning, because a game can
 * clip it; one that exceeds a count of OBJs is an error. */
bool scanline_check(Context *context, const Packed *packed, PackedSprite *sprite);

#endif
