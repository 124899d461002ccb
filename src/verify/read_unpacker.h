/* ZX0 in the GBDK and RGBDS outputs. */
#ifndef GBASPR_VERIFY_READ_UNPACKER_H
#define GBASPR_VERIFY_READ_UNPACKER_H

#include "verify/source/prefix.h"

/* If the sheet uses ZX0, these fail unless the decoder is, byte for byte, the one that the tests
 * run in an emulator. */
void read_gbdk_unpacker(const Prefix *sheet);
void read_rgbds_unpacker(const Prefix *sheet);

/* What a Game Boy's tiles are stored as, and the suffix of the symbol that holds them. */
StreamKind gameboy_stream(Compression compression);
const char *gameboy_stream_name(const Prefix *prefix, const char *suffix, Compression compression);

#endif
