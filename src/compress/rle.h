/* The BIOS's run-length coding. */
#ifndef GBASPR_COMPRESS_RLE_H
#define GBASPR_COMPRESS_RLE_H

#include "compress/compress.h"

/* No RLE stream for this data is shorter. */
Bytes compress_rle(Arena *arena, Bytes data);

#endif
