/* Runs the algorithms in order: colour, cutting, layout, compression. It does no I/O. */
#ifndef GBASPR_PACK_PACK_H
#define GBASPR_PACK_PACK_H

#include "base/context.h"
#include "model/packed.h"

/* `art` has one entry a sprite. */
bool pack_sheet(Context *context, const Sheet *sheet, const Art *art, Packed *out);

#endif
