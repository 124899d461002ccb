/* The one comparison of what a game links with the art. */
#ifndef GBASPR_VERIFY_COMPARE_H
#define GBASPR_VERIFY_COMPARE_H

#include "verify/linked.h"

/* Draws every frame and variant. False, with an error for each sprite at fault, if a picture or a
 * table differs. */
bool compare_with_art(Context *context, const Linked *linked);

#endif
