/* Binary data as the text of C and assembler, fast enough for megabytes. */
#ifndef GBASPR_EMIT_C_TEXT_H
#define GBASPR_EMIT_C_TEXT_H

#include "base/buffer.h"

/* How a table of hexadecimal numbers is spelled. */
typedef struct {
    const char *line_start; /* "    " or "    .word " */
    const char *prefix;     /* "0x" or "$"; at most seven characters */
    const char *line_end;   /* ",\n" or "\n"; a bare comma stands between the numbers of a line */
    int per_line;
} HexStyle;

/* `data` as little-endian numbers of `width` bytes: 1, 2 or 4, which must divide its size. */
void hex_add_table(Buffer *out, Bytes data, int width, const HexStyle *style);

/* The indented lines between the braces of a C array. */
void c_add_numbers(Buffer *out, Bytes data, int width);

/* `declaration = {`, the numbers and `};`. C has no empty arrays, so no data is one zero. */
void c_add_array(Buffer *out, const char *declaration, Bytes data, int width);

#endif
