/* What the colour stage decides: each sprite in console colours, and the palette that holds them.
 */
#ifndef GBASPR_MODEL_COLORED_H
#define GBASPR_MODEL_COLORED_H

#include "model/art.h"

/* A sprite's pixels as inks. Ink 0 is clear. Two inks may have one colour: kept duplicates, a
 * colour that stands in two banks, or colours that a variant tells apart. An ink that no pixel has
 * repeats the colour and index of one that some pixel has. */
typedef struct {
    Size size;
    int frame_count;
    const uint8_t *inks;             /* laid out as `Frames` */
    int ink_count;                   /* with ink 0 */
    Rgb555 colors[MAX_PALETTE_SIZE]; /* on a screen of shades, each is a `shade_color` */
    /* For each variant, the colour that it means each ink to have. */
    const Rgb555 (*variant_colors)[MAX_PALETTE_SIZE];
    bool lossy;        /* some pixel is not the art's at five bits, or colours share a shade */
    int source_colors; /* distinct opaque colours of the art, at five bits */
    int drawn_colors;
} Reduced;

typedef struct {
    const Rgb555 *colors; /* replaces the sprite's `bank_count` banks from `first_bank` on */
    int bank;             /* where a resident variant's copy starts; otherwise -1 */
} VariantBanks;

/* Where a sprite's inks lie in palette RAM. */
typedef struct {
    /* `bank * bank_size + slot`, or at 8bpp the index itself; 0 for ink 0. The pixels of one bank
     * form a layer, and an OBJ draws from one layer. */
    uint8_t index_of_ink[MAX_PALETTE_SIZE];
    /* The span of banks that it draws from. The span has no gaps and no other user if the sheet is
     * relocatable, or the sprite has `share_palette: false` or a variant that is not resident;
     * only a sprite that asks for it with `palette: {from}` then draws from it too. */
    int first_bank, bank_count;
    const VariantBanks *variants;
    const int *pin_indices; /* where each of the spec's pins lies, as `index_of_ink` counts */
} SpriteBanks;

typedef struct {
    Rgb555 colors[MAX_PALETTE_SIZE]; /* all of OBJ palette RAM; unused slots are 0 */
    int bank_end;                    /* it uses [palette_base, bank_end) */
} ScenePalette;

/* A sprite's colours lie at the same indices in every scene that holds it. */
typedef struct {
    const ScenePalette *scenes; /* one a scene, or one for a sheet without scenes */
    const Rgb555 *colors;       /* the first scene's */
    int bank_end;               /* the greatest of the scenes' */
    const Reduced *reduced;     /* one a sprite, as is `banks` */
    const SpriteBanks *banks;
} Colored;

#endif
