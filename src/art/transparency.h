/* Which pixels are clear. */
#ifndef GBASPR_ART_TRANSPARENCY_H
#define GBASPR_ART_TRANSPARENCY_H

#include "art/keying.h"
#include "art/reel.h"

/* The keys that decide it, of a sprite or of a background. */
typedef struct {
    TransparentSpec transparent;
    int alpha_threshold;
    bool spares_index_0; /* `auto` never takes it */
    Place at;
} ClearRule;

/* Gives a keying for each source, and the rule's name. */
bool transparency_apply(Context *context, ClearRule rule, const Source *const *sources, int count,
                        Keying *out, const char **name);

/* The same for a sprite. */
bool transparency_choose(Context *context, const SpriteSpec *spec, const Reel *reel, Keying *out,
                         const char **name);

#endif
