/* Drawn pixels against the art. Each check returns NULL, or the first fault. */
#ifndef GBASPR_VERIFY_PICTURES_H
#define GBASPR_VERIFY_PICTURES_H

#include "verify/painter.h"

/* Draws frames [first, end) in every variant, and compares them and their OAM entries with the art
 * and the sheet. The message lies in the painter's arena. */
const char *check_pictures(Painter *painter, const LinkedSprite *sprite, int first, int end);

/* On a screen of shades a lossless sprite's colours and shades must pair off. */
const char *check_shades(Arena *arena, const LinkedSprite *sprite);

#endif
