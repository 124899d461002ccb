/* What the encoders of the BIOS formats promise. Each returns a whole stream, with its header and
 * padded with zeros to four bytes, that is safe to unpack into VRAM. The input is under 16 MiB. */
#ifndef GBASPR_COMPRESS_COMPRESS_H
#define GBASPR_COMPRESS_COMPRESS_H

#include "base/buffer.h"

enum { COMPRESS_MOST_BYTES = (1 << 24) - 1 }; /* a header has 24 bits for the size */

#endif
