/* Names and numbers as the two converters spell them in C and assembler. */
#ifndef GBASPR_COMPAT_LISTING_H
#define GBASPR_COMPAT_LISTING_H

#include "base/text.h"

/* Each byte that cannot stand where it is in an identifier becomes `_`. */
const char *listing_symbol(Arena *arena, const char *name);

const char *listing_c_type(int unit_bytes);
const char *listing_gnu_directive(int unit_bytes);

/* Upper-case hexadecimal, eight numbers or sixteen bytes to a line and eight lines to a paragraph.
 * A line holds a tab, `directive` and the numbers; without a directive it ends in a comma, for C.
 * The last number is made up with zeros. */
void listing_add_numbers(Buffer *out, const char *directive, Bytes data, int unit_bytes);

#endif
