/* `--emit gbdk`: tiles and metasprites, as GBDK's functions load and place them. */
#ifndef GBASPR_VERIFY_READ_GBDK_H
#define GBASPR_VERIFY_READ_GBDK_H

#include "verify/reading.h"

/* What the sources need of GBDK's own headers. */
extern const char GBDK_DECLARATIONS[];

void read_gbdk(Reading *reading);

#endif
