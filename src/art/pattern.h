/* File names with `*` and `?`. */
#ifndef GBASPR_ART_PATTERN_H
#define GBASPR_ART_PATTERN_H

#include "art/library.h"

bool pattern_matches(const char *pattern, const char *name);

/* Adds the files that `path` stands for, in natural order, and any folder searched to `inputs`.
 * Both lists grow in the library's arena. */
bool pattern_expand(Library *library, Word path, Words *files, Strings *inputs);

#endif
