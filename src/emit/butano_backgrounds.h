/* One header for each background, named as Butano's own tool names it. What Butano has no place for
 * stands beside the item, in the namespace gbaspr::BACKGROUND. */
#ifndef GBASPR_EMIT_BUTANO_BACKGROUNDS_H
#define GBASPR_EMIT_BUTANO_BACKGROUNDS_H

#include "emit/symbols.h"
#include "model/items.h"

bool butano_add_backgrounds(Naming *naming, const Items *items, OutputFiles *out);

#endif
