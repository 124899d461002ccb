/* The comparison of a description's backgrounds with their art. */
#ifndef GBASPR_VERIFY_BACKGROUNDS_JUDGE_H
#define GBASPR_VERIFY_BACKGROUNDS_JUDGE_H

#include "verify/linked.h"

/* False, with an error for each background and each display at fault. Their tiles are held against
 * the OBJs' only if `sprites_passed`. */
bool judge_backgrounds(Context *context, const Linked *linked, bool sprites_passed);

#endif
