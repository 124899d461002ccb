/* Stores data as a sheet's `compression` asks. */
#ifndef GBASPR_PACK_CODEC_H
#define GBASPR_PACK_CODEC_H

#include "model/sheet.h"

/* Replaces `best` with the codec that won, and any codec with none for no data. */
Bytes codec_encode(Arena *arena, Bytes plain, Compression *compression);

#endif
