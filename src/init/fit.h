/* Tries the draft on the real pipeline, and gives up luxuries until it packs. */
#ifndef GBASPR_INIT_FIT_H
#define GBASPR_INIT_FIT_H

#include "init/draft.h"

/* Settles depth, palettes, storage and scenes. */
bool draft_fit(Context *context, SheetDraft *sheet);

#endif
