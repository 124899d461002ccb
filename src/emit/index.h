/* NAME.gbaspr.json, laid out with one frame a line so that it diffs well. */
#ifndef GBASPR_EMIT_INDEX_H
#define GBASPR_EMIT_INDEX_H

#include "model/packed.h"

Bytes emit_index(Arena *arena, const Packed *packed);

#endif
