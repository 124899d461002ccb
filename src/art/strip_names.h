/* What the files of a character are called as tags. */
#ifndef GBASPR_ART_STRIP_NAMES_H
#define GBASPR_ART_STRIP_NAMES_H

#include "base/text.h"

/* One name a path: its stem, less a trailing `WxH` or `stripN`, and less the words that all the
 * stems start with while each keeps one. `Hero_Idle (24x32).png` and `Hero_Run_strip8.png` give
 * `Idle` and `Run`. */
Strings strip_names(Arena *arena, const Strings *paths);

#endif
