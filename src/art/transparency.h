/* Which pixels are clear. */
#ifndef GBASPR_ART_TRANSPARENCY_H
#define GBASPR_ART_TRANSPARENCY_H

#include "art/reel.h"
#include "model/art.h"

enum { NO_KEY = -1 };

typedef struct {
    bool uses_alpha;
    int color; /* 0xRRGGBB or NO_KEY */
    int index; /* or NO_KEY */
} Keying;

/* Gives a keying for each of the reel's sources, and the rule's name. */
bool transparency_choose(Context *context, const SpriteSpec *spec, const Reel *reel, Keying *out,
                         const char **rule);

/* Warns where the rule is likely not what the artist meant. */
void transparency_review(Context *context, const SpriteSpec *spec, const Reel *reel,
                         const Keying *keyings, const Frames *frames);

#endif
