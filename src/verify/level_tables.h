/* The level tables of generated source, read as a game reads them, against the editor's levels. */
#ifndef GBASPR_VERIFY_LEVEL_TABLES_H
#define GBASPR_VERIFY_LEVEL_TABLES_H

#include "verify/source/prefix.h"

/* `sheet` is the prefix of the sheet's names. With `has_offsets` the source defines no structs, but
 * a constant for the offset of each member. */
void level_tables_check(const Prefix *sheet, bool has_offsets);

/* Reads and checks NAME_levels.h, where the levels have a header of their own. */
void level_tables_read_header(Reading *reading);

#endif
