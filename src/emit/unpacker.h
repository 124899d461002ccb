/* The Game Boy's ZX0 decoder, which the GBDK and RGBDS outputs carry as PREFIX_unpack. */
#ifndef GBASPR_EMIT_UNPACKER_H
#define GBASPR_EMIT_UNPACKER_H

#include "emit/gbdk_writer.h"

void unpacker_add_to_gbdk(GbdkWriter *writer, const Scope *sheet);
void unpacker_add_to_rgbds(Buffer *data, const Scope *sheet);

/* Compressed tiles go by another name, so that a game which would copy them fails to build. */
const char *unpacker_name(Arena *arena, const char *suffix, Compression compression);

#endif
