/* Other palettes for the same tiles. */
#ifndef GBASPR_COLOR_VARIANTS_H
#define GBASPR_COLOR_VARIANTS_H

#include "color/plan.h"
#include "model/colored.h"

/* What each image variant makes of each ink: the average, where it has several colours for one. */
typedef struct {
    Rgb555 (*colors)[MAX_PALETTE_SIZE];
    int *mixed_at; /* for each variant, the first pixel that differs from its ink's first, or -1 */
    int count;
} VariantInks;

/* Checks that each image is a pure recolouring, and that the keys suit the depth. */
bool variants_check(const Sprite *sprite, Diags *diags);

/* Inks with one number in `classes` count as one; it may be NULL. */
VariantInks variant_inks(Arena *arena, const Plan *plan, const uint8_t *classes);
bool variants_tell_apart(const VariantInks *variants, int ink, int other);

/* Fills each variant's colours, once the sprite has its place in `ram`. Messages go to the plan. */
bool variants_finish(Plan *plan, const Rgb555 *ram, const SpriteBanks *banks, VariantBanks *out,
                     Reduced *reduced);

#endif
