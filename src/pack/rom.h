/* Gives every transfer its place in the tile file, compressed as the sheet asks. */
#ifndef GBASPR_PACK_ROM_H
#define GBASPR_PACK_ROM_H

#include "base/context.h"
#include "model/packed.h"

/* Fills `tiles` and the uploads: the sheet's transfers, and then each sprite's, in order. */
void rom_build(Context *context, Packed *packed);

#endif
