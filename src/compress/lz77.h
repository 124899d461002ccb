/* The BIOS's LZ77. */
#ifndef GBASPR_COMPRESS_LZ77_H
#define GBASPR_COMPRESS_LZ77_H

#include "compress/compress.h"

/* No LZ77 stream for this data is shorter. */
Bytes compress_lz77(Arena *arena, Bytes data);

#endif
