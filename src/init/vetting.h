/* A background that cannot be packed even alone must not spoil a whole folder. */
#ifndef GBASPR_INIT_VETTING_H
#define GBASPR_INIT_VETTING_H

#include "init/draft.h"
#include "model/background.h"

/* Tries each background alone, and merges its tiles if it has too many. One that still fails is an
 * error, or is left out. `art` gets an entry for each that stays. */
bool vet_backgrounds(Context *context, SheetDraft *sheet, BackgroundArt *art);

#endif
