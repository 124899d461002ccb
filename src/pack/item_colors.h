/* Chooses which of Butano's items share palettes, and colours them. */
#ifndef GBASPR_PACK_ITEM_COLORS_H
#define GBASPR_PACK_ITEM_COLORS_H

#include "base/context.h"
#include "model/items.h"

/* Sets each item's `reduced`, `banks`, `ram`, `color_count` and `palette_number`. */
bool item_colors_choose(Context *context, const Sheet *sheet, const Art *art, Item *items);

#endif
