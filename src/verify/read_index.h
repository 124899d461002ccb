/* `--emit bin,json`: the blobs, as the index explains them. */
#ifndef GBASPR_VERIFY_READ_INDEX_H
#define GBASPR_VERIFY_READ_INDEX_H

#include "verify/reading.h"

void read_index(Reading *reading);

#endif
