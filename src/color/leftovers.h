/* 8bpp sprites that must lose colours wait until the others are placed, and take what is left. */
#ifndef GBASPR_COLOR_LEFTOVERS_H
#define GBASPR_COLOR_LEFTOVERS_H

#include "color/requests.h"

typedef enum { LEFTOVERS_NONE_WAITS, LEFTOVERS_SHARED_OUT, LEFTOVERS_FAULTY } Leftovers;

/* Finishes some waiting plans, which must be placed before the next `step`: first all that have
 * banks of their own, and then those of the same scenes together. */
Leftovers leftovers_share_out(Arena *arena, const Cast *cast, Plan *plans, const Placed *placed,
                              int step);

#endif
