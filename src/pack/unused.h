/* What `select: used` would save. */
#ifndef GBASPR_PACK_UNUSED_H
#define GBASPR_PACK_UNUSED_H

#include "model/art.h"
#include "model/cut.h"

typedef struct {
    int frames; /* that no animation plays; 0 for a font, or without animations */
    long tiles; /* that only those frames show */
} Unused;

Unused unused_frames(Arena *arena, const Target *target, const SpriteSpec *spec, const Art *art,
                     const Cut *cut);

#endif
