/* The identifiers by which a game asks for a sheet's things. A user's name can have more than one
 * spelling, so a prefix holds each way to spell the names in it, the likeliest first. */
#ifndef GBASPR_VERIFY_SOURCE_PREFIX_H
#define GBASPR_VERIFY_SOURCE_PREFIX_H

#include "verify/source/records.h"

typedef struct {
    Program *program;
    Strings spellings; /* each empty, or ending in `_` or `::` */
    bool capital_constants;
} Prefix;

/* Each identifier that may stand for a user's name. */
Strings name_spellings(Arena *arena, const char *name);

/* With `capital_constants`, all of a constant's name is in capitals. */
Prefix prefix_start(Program *program, bool capital_constants);

/* Adds a user's name and `_`; a name that is NULL adds nothing. */
Prefix prefix_within(const Prefix *prefix, const char *name);

/* Adds fixed text, as it is. */
Prefix prefix_with(const Prefix *prefix, const char *text);

/* Adds the fixed word `group`, unless that is NULL, and a user's name in capitals. The constant of
 * that name has the suffix "". */
Prefix prefix_of_constant(const Prefix *prefix, const char *group, const char *name);

/* These give NULL if there is none. */
Name *prefix_find_constant(const Prefix *prefix, const char *suffix);
Name *prefix_find_symbol(const Prefix *prefix, const char *suffix);

/* These fail if there is none. */
int prefix_constant(const Prefix *prefix, const char *suffix, int low, int high);
void prefix_expect(const Prefix *prefix, const char *suffix, int wanted);
Table prefix_table(const Prefix *prefix, const char *suffix, const char *type, int count);

/* For a list of animations or points, of which an output may leave out the optional ones: whether
 * the constant gives this one the number `next`. It fails if one that is not optional has not. */
bool prefix_numbers(const Prefix *constant, int next, bool is_optional);

#endif
