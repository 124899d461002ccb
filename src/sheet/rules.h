/* The rules that join several keys, or a key and the target. */
#ifndef GBASPR_SHEET_RULES_H
#define GBASPR_SHEET_RULES_H

#include "sheet/keys.h"

/* Both `settle_` functions also fill in what follows from the keys. */
bool settle_sheet(Context *context, Sheet *sheet);

/* Moves the bases to where the sheet named by `after` ends. */
bool sheet_place_after(Context *context, const Sheet *earlier, int tile_end, int bank_end,
                       Sheet *sheet);
bool settle_sprites(Context *context, const SpriteDraft *drafts, Sheet *sheet);

#endif
