/* `--emit rgbds`: the include file, and the tiles and palettes that it takes in. */
#ifndef GBASPR_VERIFY_READ_RGBDS_H
#define GBASPR_VERIFY_READ_RGBDS_H

#include "verify/reading.h"

void read_rgbds(Reading *reading);

#endif
