/* Chooses the distances that a ZX0 stream copies from. */
#ifndef GBASPR_COMPRESS_ZX0_PARSE_H
#define GBASPR_COMPRESS_ZX0_PARSE_H

#include "base/buffer.h"

enum { ZX0_FARTHEST = 255 * 128 };

/* Bytes that use one distance: each that equals the byte so far back is copied, and the others are
 * literals. The first stretch has distance 1; every other opens with two copied bytes or more. */
typedef struct {
    int start, distance;
} Stretch;

typedef LIST(Stretch) Stretches;

/* From the last to the first. */
Stretches zx0_parse(Arena *arena, Bytes data);

#endif
