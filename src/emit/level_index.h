/* A background's `level` in the index. */
#ifndef GBASPR_EMIT_LEVEL_INDEX_H
#define GBASPR_EMIT_LEVEL_INDEX_H

#include "base/buffer.h"
#include "model/level.h"

/* Adds one JSON object. */
void level_index_add(Buffer *out, const Level *level);

#endif
