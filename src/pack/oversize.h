/* Refuses a resident sprite that is many times larger than VRAM, before all of it is coloured and
 * cut. */
#ifndef GBASPR_PACK_OVERSIZE_H
#define GBASPR_PACK_OVERSIZE_H

#include "base/context.h"
#include "model/art.h"

bool oversize_check(Context *context, const Sheet *sheet, const Art *art);

#endif
