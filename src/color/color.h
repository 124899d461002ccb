/* The colour stage: reduces each sprite to console colours, and packs those into banks. */
#ifndef GBASPR_COLOR_COLOR_H
#define GBASPR_COLOR_COLOR_H

#include "base/context.h"
#include "model/colored.h"

/* `art` has one entry a sprite. */
bool color_sheet(Context *context, const Sheet *sheet, const Art *art, Colored *out);

/* `most_colors` has for each sprite the most that its OBJs can layer, or 0 for no such limit. */
bool color_sheet_within(Context *context, const Sheet *sheet, const Art *art,
                        const int *most_colors, Colored *out);

#endif
