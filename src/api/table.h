/* The summary's tables, with their columns lined up. */
#ifndef GBASPR_API_TABLE_H
#define GBASPR_API_TABLE_H

#include "base/buffer.h"

enum { MOST_COLUMNS = 12 };

/* The first row's cells end at its first NULL, and so do all the others'. */
typedef struct {
    const char *cells[MOST_COLUMNS];
} Row;

/* `text_columns` has a bit for each column that is set flush left. */
void table_add(Buffer *out, const Row *rows, int count, unsigned text_columns);

/* A user's text, made harmless for a terminal. */
const char *table_printable(Arena *arena, const char *text);

#endif
