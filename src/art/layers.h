/* Catching a misspelt name under `layers` or `hide_layers`. */
#ifndef GBASPR_ART_LAYERS_H
#define GBASPR_ART_LAYERS_H

#include "art/reel.h"

/* `reels` has one for each sprite. A layer to show must be in one of the sprite's files. A layer
 * to hide need only be in one sprite that hides it, so that it can be a default for the sheet. */
bool layers_check(Library *library, const Sheet *sheet, const Reel *reels);

#endif
