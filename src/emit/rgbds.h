/* NAME.2bpp, NAME.pal and NAME.inc. The include file defines constants and one macro that lays
 * down the data, so any number of source files may include it and the game chooses the section. */
#ifndef GBASPR_EMIT_RGBDS_H
#define GBASPR_EMIT_RGBDS_H

#include "emit/emit.h"

bool emit_rgbds(Context *context, const Packed *packed, OutputFiles *out);

#endif
