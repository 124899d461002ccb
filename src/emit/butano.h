/* One bn_sprite_items_SPRITE.h for each sprite, named as Butano's own tool names it. What Butano
 * has no place for stands beside the item, in the namespace gbaspr::SPRITE. */
#ifndef GBASPR_EMIT_BUTANO_H
#define GBASPR_EMIT_BUTANO_H

#include "emit/emit.h"
#include "model/items.h"

bool emit_butano(Context *context, const Items *items, OutputFiles *out);

#endif
