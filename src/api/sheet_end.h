/* What a sheet leaves to one that comes `after` it. */
#ifndef GBASPR_API_SHEET_END_H
#define GBASPR_API_SHEET_END_H

#include "base/context.h"
#include "model/packed.h"

typedef struct {
    int tile, bank; /* the first that it leaves alone */
    /* In each VRAM bank of a Game Boy, OBJs' tiles grow up and backgrounds' down. */
    int objs_end[MAX_VRAM_BANKS];         /* 0 where it has none */
    int background_tiles[MAX_VRAM_BANKS]; /* those that OBJs could have used */
} SheetEnd;

SheetEnd sheet_end_of(const Sheet *sheet, const Layout *layout, const Colored *colored,
                      const PackedBackgrounds *backgrounds);

/* Refuses OBJs and backgrounds of the two that have the same tiles, and adds to `end` what stays
 * loaded of `earlier`: its sprites, and its backgrounds unless `sheet` brings others. */
bool sheet_end_join(Context *context, const Sheet *sheet, const SheetEnd *earlier, SheetEnd *end);

#endif
