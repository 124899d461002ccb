/* A screen from memory dumps of any length. */
#ifndef GBASPR_RASTER_DUMP_H
#define GBASPR_RASTER_DUMP_H

#include "raster/raster.h"

/* `gbaspr render`. A dump larger than its memory and a prohibited OAM entry are errors. */
bool raster_dump(Context *context, const RasterDump *dump, RasterImage *out);

#endif
