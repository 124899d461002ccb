/* NAME.c and NAME.h as GBDK's png2asset lays them out, so that a game needs no edits. */
#ifndef GBASPR_EMIT_GBDK_H
#define GBASPR_EMIT_GBDK_H

#include "emit/emit.h"

bool emit_gbdk(Context *context, const Packed *packed, OutputFiles *out);

#endif
