/* Flags that contradict each other, and flags that others leave without effect. */
#ifndef GBASPR_COMPAT_GRIT_CHECK_H
#define GBASPR_COMPAT_GRIT_CHECK_H

#include "compat/grit_options.h"

bool grit_options_check(const GritFlags *flags, const GritOptions *options, int image_count);

#endif
