/* Which pixels are clear. */
#ifndef GBASPR_ART_TRANSPARENCY_H
#define GBASPR_ART_TRANSPARENCY_H

#include "art/reel.h"

enum { NO_KEY = -1 };

typedef struct {
    int least_alpha; /* of an opaque pixel */
    int color;       /* 0xRRGGBB or NO_KEY */
    int index;       /* or NO_KEY */
} Keying;

/* Gives a keying for each of the reel's sources, and the rule's name. */
bool transparency_choose(Context *context, const SpriteSpec *spec, const Reel *reel, Keying *out,
                         const char **rule);

/* Warns where the rule is likely not what the artist meant. `frames_have_clear` is about the
 * finished frames. */
void transparency_review(Context *context, const SpriteSpec *spec, const Reel *reel,
                         const Keying *keyings, bool frames_have_clear);

static inline bool keying_clears(Keying keying, Rgba color) {
    return color.a < keying.least_alpha || (int)rgba_hex(color) == keying.color;
}

#endif
