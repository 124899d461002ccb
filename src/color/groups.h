/* Chooses which of a sprite's colours stand together in a bank. */
#ifndef GBASPR_COLOR_GROUPS_H
#define GBASPR_COLOR_GROUPS_H

#include "color/plan.h"

/* Splits entries, each with a colour number of its own, into groups that few places of the art need
 * several of. A colour may then have an entry in more than one group. */
void groups_choose(Plan *plan);

#endif
