/* A console draws a pixel or does not. That only sharpens a soft edge, but a shadow, a glow or a
 * fading frame vanishes or turns solid. */
#ifndef GBASPR_ART_PARTIAL_ALPHA_H
#define GBASPR_ART_PARTIAL_ALPHA_H

#include "base/diag.h"
#include "base/numbers.h"

/* What the threshold does to one picture. */
typedef struct {
    int partial; /* pixels that are neither clear nor opaque */
    int vanished,
        solid;   /* those of them that are more than an edge; 0 if they are too few to miss */
    Point first; /* one of those */
    int first_alpha, least_alpha;
} AlphaLoss;

/* Of the default threshold. With `blends`, the console makes what it draws translucent again. */
AlphaLoss alpha_loss_measure(const Rgba *pixels, Size size, bool blends);

static inline bool alpha_loss_shows(const AlphaLoss *loss) {
    return loss->vanished || loss->solid;
}

/* `what` is such as "frame 2 of sprite `hero`", and `where` such as "(3, 4) in hero.png". */
void alpha_loss_warn(Diags *diags, Place at, const AlphaLoss *loss, const char *what,
                     const char *where);

#endif
