/* The identifier that a user's name gets where `text_identifier` cannot tell it from others. */
#ifndef GBASPR_BASE_IDENTIFIER_H
#define GBASPR_BASE_IDENTIFIER_H

#include "base/text.h"

/* Whether `text_identifier` keeps none of the name's letters, as with a name in Japanese. */
bool identifier_loses_name(const char *name);

/* It depends on the name alone, and stays distinct in capitals. A name that would be lost is spelt
 * with its characters' numbers (`u732B`); any other gets its hash added (`walk_5f1c08e2`). */
char *identifier_distinct(Arena *arena, const char *name);

#endif
