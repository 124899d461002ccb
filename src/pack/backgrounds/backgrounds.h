/* Packs a sheet's backgrounds: colours and tiles for each tileset, then places, maps and registers.
 */
#ifndef GBASPR_PACK_BACKGROUNDS_BACKGROUNDS_H
#define GBASPR_PACK_BACKGROUNDS_BACKGROUNDS_H

#include "base/context.h"
#include "model/packed_background.h"

/* `arts` has one entry a background. */
bool backgrounds_pack(Context *context, const Sheet *sheet, const BackgroundArt *arts,
                      PackedBackgrounds *out);

/* For an engine that gives out VRAM and banks itself. Tiles and banks count from 0, each map is
 * whole screen blocks, no stream is longer than what it holds, and there are no displays. */
bool backgrounds_pack_unplaced(Context *context, const Sheet *sheet, const BackgroundArt *arts,
                               PackedBackgrounds *out);

#endif
