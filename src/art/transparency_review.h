/* Verification starts once the clear pixels are decided, so a mistake there is caught here. */
#ifndef GBASPR_ART_TRANSPARENCY_REVIEW_H
#define GBASPR_ART_TRANSPARENCY_REVIEW_H

#include "art/frames.h"

/* Warns where the rule is likely not what the artist meant. Returns a line for the summary, or
 * NULL. */
const char *transparency_review(Context *context, const SpriteSpec *spec, const Reel *reel,
                                const Keying *keyings, const Frames *frames);

/* For a background, whose reel has one cell. Scenery fills its own corners, so this warns only of a
 * colour that artists keep for backdrops. */
void transparency_review_picture(Context *context, const SpriteSpec *spec, const Reel *reel,
                                 Keying keying);

#endif
