/* The index's `backgrounds` and `displays`. */
#ifndef GBASPR_EMIT_INDEX_BACKGROUNDS_H
#define GBASPR_EMIT_INDEX_BACKGROUNDS_H

#include "model/packed.h"

/* Adds members to the top-level object, each after a comma; none for a sheet without backgrounds.
 */
void index_add_backgrounds(Buffer *out, const Packed *packed);

#endif
