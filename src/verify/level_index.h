/* A background's `level` in the index, against the editor's. */
#ifndef GBASPR_VERIFY_LEVEL_INDEX_H
#define GBASPR_VERIFY_LEVEL_INDEX_H

#include "model/level.h"
#include "verify/json_fields.h"

/* `level` is NULL for a background that has none. */
void level_index_check(JsonFields *fields, const Json *background, const Level *level);

#endif
