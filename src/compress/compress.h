/* Encoders for the GBA BIOS formats. Each returns a whole stream, with its header and padded with
 * zeros to four bytes, that is safe to unpack into VRAM. The input is under 16 MiB. */
#ifndef GBASPR_COMPRESS_COMPRESS_H
#define GBASPR_COMPRESS_COMPRESS_H

#include "base/buffer.h"

enum { COMPRESS_MOST_BYTES = (1 << 24) - 1 }; /* a header has 24 bits for the size */

/* No LZ77 stream for this data is shorter, and likewise for RLE. */
Bytes compress_lz77(Arena *arena, Bytes data);
Bytes compress_rle(Arena *arena, Bytes data);

/* With symbols of four or eight bits, whichever is shorter. */
Bytes compress_huffman(Arena *arena, Bytes data);

/* The data as it is, behind a header of type 0, for loaders that choose a call by the header. */
Bytes compress_stored(Arena *arena, Bytes data);

#endif
