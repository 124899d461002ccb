/* What a compiler or an assembler makes of generated source: types, constants, and symbols that
 * hold bytes and pointers. Each language's parser fills one, so a reader need not know which
 * language it reads. */
#ifndef GBASPR_VERIFY_SOURCE_PROGRAM_H
#define GBASPR_VERIFY_SOURCE_PROGRAM_H

#include "base/intern.h"
#include "verify/reading.h"

typedef struct DataType DataType;

typedef struct {
    const char *name;
    const DataType *type;
    int offset;
    int count; /* of an array; otherwise 0 */
} Member;

/* A number, a pointer or a struct. */
struct DataType {
    const char *name;
    int bytes, alignment;
    bool is_signed;
    const DataType *pointee;
    LIST(Member) members;
};

typedef struct Name Name;

typedef struct {
    size_t at; /* of the pointer, among its symbol's bytes */
    Name *target;
    int64_t offset; /* in bytes */
} Pointer;

/* A place in a source file. Lines are counted only for a message. */
typedef struct {
    const char *path, *start, *at;
} SourcePlace;

/* All that one identifier stands for. */
struct Name {
    const char *text;
    SourcePlace place;
    const DataType *names_type;
    Name *alias_of;

    bool is_macro;
    Bytes macro_text;
    bool is_constant; /* a macro of one number, or an enumerator */
    int64_t value;

    Bytes signature; /* of a function that returns nothing: all after its name */

    bool is_defined, is_public, is_declared;
    const DataType *type;   /* of the symbol's items; an assembler gives none */
    int64_t declared_count; /* ANY_COUNT where the brackets are empty */
    Buffer bytes;
    LIST(Pointer) pointers; /* in ascending order */

    bool is_read; /* a reader has judged it, or it is not the sheet's */
};

typedef struct {
    Reading *reading;
    Arena *arena;
    int pointer_bytes;
    InternTable numbers;
    LIST(Name *) names;
} Program;

/* It knows the types of <stdint.h>. */
Program *program_new(Reading *reading, int pointer_bytes);

/* NULL if the text has never been seen. An alias gives what it stands for. */
Name *program_find(const Program *program, Bytes text);

/* Adds the name if it is new. */
Name *program_name(Program *program, Bytes text);

const DataType *program_pointer_to(Program *program, const DataType *type);

/* Starts a symbol's bytes. */
void program_define(Program *program, Name *name, SourcePlace place);

/* Stores a number of `bytes` bytes; false if it fits neither with a sign nor without. */
bool program_store(Name *symbol, size_t at, int bytes, int64_t value);

/* Stores a pointer, at a place above all the symbol's earlier ones. */
void program_point(Program *program, Name *symbol, Pointer pointer);

/* All that is named so far is not the sheet's, so no reader need judge it. */
void program_excuse_names(Program *program);

/* Fails unless each symbol that a header declares is defined to match, and a reader has judged each
 * constant and each public symbol. */
void program_finish(Program *program);

PRINTF_LIKE(3) void program_fail(Program *program, SourcePlace place, const char *format, ...);

#endif
