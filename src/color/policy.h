/* What sprites give up while their scenes lack banks, and in which order. */
#ifndef GBASPR_COLOR_POLICY_H
#define GBASPR_COLOR_POLICY_H

#include <stdbool.h>

enum { SHADE_ANY = -1 };

typedef enum {
    PACKS_8BPP,    /* `palette: auto` does not keep the indices of 8bpp art */
    PACKS_BANKED,  /* nor those of other art */
    IS_FRUGAL,     /* OBJs and tiles are spent to save banks */
    SPARE_SHADE,   /* the shade to do without where possible, or SHADE_ANY */
    LOSSY_BANKS,   /* the most for a sprite that loses colours and gives no `banks` */
    MERGES_COLORS, /* `quantize: sheet` applies */
    TERM_COUNT
} Term;

typedef struct {
    int terms[TERM_COUNT];
} Policy;

/* Level 0 gives up nothing, and each further one a little more. */
Policy policy_at(int level);
int policy_last_level(void);
bool policy_keeps_colors(int level);

#endif
