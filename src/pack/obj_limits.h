/* On a console of few OBJs, each further bank under a pixel row costs a layer of them. So the
 * colour stage and the cutter must agree on how many colours a sprite can have. */
#ifndef GBASPR_PACK_OBJ_LIMITS_H
#define GBASPR_PACK_OBJ_LIMITS_H

#include "base/context.h"
#include "model/colored.h"

/* Colours the sheet, and reduces each sprite that may lose colours until the console can draw every
 * frame of it. An error for any other names only remedies that were tried and work. */
bool color_within_obj_limits(Context *context, const Sheet *sheet, const Art *art, Colored *out);

#endif
