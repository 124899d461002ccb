/* Puts patterns into the fewest banks without changing a colour, or says what prevents that. */
#ifndef GBASPR_TILES_EXACT_H
#define GBASPR_TILES_EXACT_H

#include "tiles/rules.h"

enum { NO_EXACT_BANK = 255, MOST_NAMED_COLORS = 4 };

typedef enum {
    MISFIT_CROWDED, /* it has more colours than a bank */
    MISFIT_HOMELESS /* no bank has its colours, or room for them */
} MisfitKind;

typedef struct {
    int pattern;
    MisfitKind kind;
    int color_count; /* crowded: all of its own; homeless: those that the closest bank lacks */
    Rgb555 colors[MOST_NAMED_COLORS]; /* crowded: its rarest; homeless: the first of the lacking */
} Misfit;

typedef struct {
    bool fits;
    /* At five bits. Where the art does not fit, a misfit has NO_EXACT_BANK, and so has every
     * pattern if there are more colours than all banks together could hold. */
    Coloring coloring;
    int color_count;
    int banks_needed; /* by the patterns that are not crowded; 0 if that is not known */
    int slots_needed; /* in a wide bank, with slot 0 */
    LIST(Misfit) misfits;
} ExactFit;

void exact_fit(Arena *arena, const Patterns *patterns, const TileRules *rules, ExactFit *out);

/* Moves patterns that have their colours already into fewer banks, if it finds a way. */
void exact_refit(Arena *arena, const Patterns *patterns, const TileRules *rules,
                 Coloring *coloring);

#endif
