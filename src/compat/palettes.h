/* Making a palette for true colour, and merging several images' palettes into one. */
#ifndef GBASPR_COMPAT_PALETTES_H
#define GBASPR_COMPAT_PALETTES_H

#include "compat/source.h"

typedef struct {
    int most_colors;    /* index 0 included; at least 2 */
    int least_alpha;    /* below which a pixel is transparent */
    const Rgba *key;    /* the colour that is transparent too; may be NULL */
    bool reserves_zero; /* even if no pixel is transparent */
} ColorBudget;

/* Which pixels of true colour are transparent. */
typedef struct {
    int least_alpha;
    int key;   /* an Rgb555, or -1 */
    int first; /* such a pixel, or -1 if there is none */
} Clearness;

Clearness source_clearness(ColorBudget budget, const Source *source);

static inline bool clearness_holds(Clearness clearness, Rgba pixel) {
    return pixel.a < clearness.least_alpha || rgb555_from_rgba(pixel) == clearness.key;
}

/* Turns colours into indices, in `arena`, and warns if that loses any. Index 0 is for transparent
 * pixels. Without any it holds the darkest colour. */
void source_quantize(Diags *diags, Arena *arena, ColorBudget budget, Source *source);

typedef enum {
    MERGE_BY_COLOR,     /* grit: index 0 is a colour like any other, compared at 24 bits */
    MERGE_KEEPING_ZERO, /* gfx2gba: index 0 stays transparent; the others compare at 15 bits */
} MergeRule;

/* Appends the colours that the image uses and `shared` lacks, and renumbers its pixels. An empty
 * table first takes the image's entry 0. An error if it would pass `most_colors`. */
bool source_merge_palette(Diags *diags, Source *source, MergeRule rule, int most_colors,
                          ColorTable *shared);

#endif
