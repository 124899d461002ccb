/* No compression, in the form of a BIOS stream. */
#ifndef GBASPR_COMPRESS_STORED_H
#define GBASPR_COMPRESS_STORED_H

#include "compress/compress.h"

/* The data as it is, behind a header of type 0, for loaders that choose a call by the header. */
Bytes compress_stored(Arena *arena, Bytes data);

#endif
