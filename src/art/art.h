/* Images to frames: grids, lists, atlases, transparency and timing. */
#ifndef GBASPR_ART_ART_H
#define GBASPR_ART_ART_H

#include "base/context.h"
#include "model/art.h"

/* Reads every sprite's files into `out`, one Art a sprite. `inputs` is filled even on failure, as
 * far as it is known, so that a watcher knows what to wait for. */
bool art_load_sheet(Context *context, const Sheet *sheet, Art *out);

#endif
