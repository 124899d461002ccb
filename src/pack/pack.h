/* The one driver. It runs the algorithms in order: backgrounds, colour, cutting and layout,
 * compression. It does no I/O. */
#ifndef GBASPR_PACK_PACK_H
#define GBASPR_PACK_PACK_H

#include "base/context.h"
#include "model/packed.h"

/* All that is decided about a sheet, before any of it is stored. */
typedef struct {
    const Sheet *sheet; /* with each sprite's storage settled */
    const Colored *colored;
    const Cut *cuts; /* one a sprite */
    const Layout *layout;
    const int *usual_objs; /* one a sprite, as in `PackedSprite` */
    PackedBackgrounds backgrounds;
} Arrangement;

/* The first half of `pack_sheet`, for those who only need to know what goes where. */
bool pack_arrange(Context *context, const Sheet *sheet, const Art *art,
                  const BackgroundArt *background_art, Arrangement *out);

/* `art` has one entry a sprite, and `background_art` one a background. */
bool pack_sheet(Context *context, const Sheet *sheet, const Art *art,
                const BackgroundArt *background_art, Packed *out);

#endif
