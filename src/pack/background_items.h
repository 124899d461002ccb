/* Packs a sheet's backgrounds for Butano, which places each one while the game runs. */
#ifndef GBASPR_PACK_BACKGROUND_ITEMS_H
#define GBASPR_PACK_BACKGROUND_ITEMS_H

#include "base/context.h"
#include "model/packed_background.h"

/* The backgrounds of a scene must fit together. Without scenes each only has to fit alone. */
bool background_items_pack(Context *context, const Sheet *sheet, const BackgroundArt *arts,
                           PackedBackgrounds *out);

#endif
