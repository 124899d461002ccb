/* What it costs a game to copy a streamed frame to VRAM. */
#ifndef GBASPR_PACK_STREAM_COST_H
#define GBASPR_PACK_STREAM_COST_H

#include "model/packed.h"

/* The most bytes, and the most cycles, that one frame takes; zeros for a resident sprite. */
StreamCost stream_cost_of(const Packed *packed, const PackedSprite *sprite);

#endif
