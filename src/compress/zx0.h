/* The ZX0 encoder. The format is Einar Saukas's: version 2, forwards, with no header. */
#ifndef GBASPR_COMPRESS_ZX0_H
#define GBASPR_COMPRESS_ZX0_H

#include "base/buffer.h"

/* Padded with zeros to four bytes. The data is not empty, and under 16 MiB. */
Bytes compress_zx0(Arena *arena, Bytes data);

#endif
