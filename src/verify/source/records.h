/* A program's data as a game reads it: by the names of symbols and members, through pointers, and
 * never out of bounds. After a failure every table is empty and every number its least. */
#ifndef GBASPR_VERIFY_SOURCE_RECORDS_H
#define GBASPR_VERIFY_SOURCE_RECORDS_H

#include "verify/source/program.h"

/* Items of one type within a symbol. A single struct is a table of one. */
typedef struct {
    Program *program;
    Name *symbol; /* NULL for none */
    const DataType *type;
    size_t offset;
    int count;
} Table;

/* All of a symbol, which must have `count` items, or ANY_COUNT, of the type of this name. A name
 * that ends in `*` is a pointer to that type. */
Table table_of(Program *program, Name *symbol, const char *type, int count);

Table table_item(Table table, int item);

/* What the item, a pointer, points to: `count` items, or with ANY_COUNT all up to the symbol's end.
 * It may be null if there are none. */
Table table_follow(Table table, int item, int count);

int table_int(Table table, int item, int low, int high);
Bytes table_bytes(Table table);

/* Numbers from `low` to `high`, in the reading's arena. */
int *table_ints(Table table, int low, int high);

/* The same bytes as `count` items, or ANY_COUNT, of another type. */
Table table_as(Table table, const char *type, int count);

/* "`game_frames[3]` " and the rest. */
PRINTF_LIKE(2) void table_fail(Table table, const char *format, ...);

/* These take a member of the table's first item. */
bool record_has(Table record, const char *member);
Table record_member(Table record, const char *member);
int record_int(Table record, const char *member, int low, int high);
uint32_t record_word(Table record, const char *member);
void record_expect(Table record, const char *member, int64_t wanted);
Table record_follow(Table record, const char *member, int count);

#endif
