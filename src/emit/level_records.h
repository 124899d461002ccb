/* A sheet's levels as plain types, constants and tables, which every language then spells. */
#ifndef GBASPR_EMIT_LEVEL_RECORDS_H
#define GBASPR_EMIT_LEVEL_RECORDS_H

#include "emit/scope.h"
#include "model/level_schema.h"

typedef struct RecordType RecordType;

typedef struct {
    const char *name;
    const RecordType *type;
    bool is_pointer;
} RecordMember;

/* A number, or a struct whose members go from the widest down, so that it has no gaps. */
struct RecordType {
    const char *name;
    int number_bytes; /* 0 for a struct */
    LIST(RecordMember) members;
};

/* The value of one member. */
typedef struct {
    int32_t number;
    int32_t table; /* that a pointer points to, plus one; 0 is null */
} RecordValue;

typedef struct {
    const char *name;
    const RecordType *type;
    int count;
    bool is_level; /* one public struct; the others are private arrays */
    bool is_text;
    Bytes numbers;             /* little-endian, for a table of numbers */
    const RecordValue *values; /* for a table of structs, member by member */
} RecordTable;

typedef struct {
    const char *name;
    int value;
} RecordConstant;

/* Each type and table comes after those that it points to. */
typedef struct {
    Scope scope; /* the sheet's */
    LIST(const RecordType *) types;
    LIST(RecordConstant) constants;
    LIST(RecordTable) tables;
} LevelRecords;

/* Claims their names in `symbols`. With `capital_prefix`, a constant's name is all in capitals.
 * Fails if the levels pass a limit. */
bool level_records(const Sheet *sheet, const PackedBackgrounds *backgrounds, Symbols *symbols,
                   bool capital_prefix, LevelRecords *out);

int record_member_bytes(const RecordMember *member, int pointer_bytes);

/* Of one item. With `is_padded`, that is a multiple of its widest member. */
int record_type_bytes(const RecordType *type, int pointer_bytes, bool is_padded);

#endif
