/* Characters to UTF-8 and back. */
#ifndef GBASPR_BASE_UNICODE_H
#define GBASPR_BASE_UNICODE_H

#include "base/buffer.h"

enum { UTF8_INVALID = -1 };

/* Reads the character at `*text` and steps past it; an invalid byte is stepped over alone. */
int utf8_next(const char **text);
int utf8_length(const char *text);
void utf8_add(Buffer *buffer, int character);

Bytes utf8_from_utf16(Arena *arena, Bytes file, bool big_endian);

#endif
