/* Images to backgrounds. */
#ifndef GBASPR_ART_BACKGROUND_H
#define GBASPR_ART_BACKGROUND_H

#include "base/context.h"
#include "model/background.h"

/* Reads every background's files into `out`, one a background. `inputs` is filled even on failure.
 */
bool art_load_backgrounds(Context *context, const Sheet *sheet, BackgroundArt *out);

#endif
