/* One bn_sprite_items_SPRITE.h for each sprite, named as Butano's own tool names it. What Butano
 * has no place for stands beside the item, in the namespace gbaspr::SPRITE. */
#ifndef GBASPR_EMIT_BUTANO_H
#define GBASPR_EMIT_BUTANO_H

#include "emit/emit.h"

/* `fixed_cuts` has a cut for each sprite in which every frame has the same OBJs, unflipped. */
bool emit_butano(Context *context, const Packed *packed, const Cut *fixed_cuts, OutputFiles *out);

#endif
