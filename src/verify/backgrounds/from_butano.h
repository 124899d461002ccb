/* One background's Butano header. Butano gives tiles and banks their places, and adds those to the
 * map, so the item must count both from 0. */
#ifndef GBASPR_VERIFY_BACKGROUNDS_FROM_BUTANO_H
#define GBASPR_VERIFY_BACKGROUNDS_FROM_BUTANO_H

#include "verify/reading.h"

/* The bare name of the header. */
const char *butano_background_header(Arena *arena, const Evidence *evidence,
                                     const BackgroundSpec *spec);

void background_from_butano(Reading *reading, int number);

#endif
