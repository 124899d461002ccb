/* Packs a sheet for Butano. That engine allocates VRAM and palettes while the game runs, and holds
 * one frame of a sprite at a time, so nothing is placed and the sheet's total is no limit. */
#ifndef GBASPR_PACK_ITEMS_H
#define GBASPR_PACK_ITEMS_H

#include "base/context.h"
#include "model/items.h"

bool pack_items(Context *context, const Sheet *sheet, const Art *art,
                const BackgroundArt *background_art, Items *out);

#endif
