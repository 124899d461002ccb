/* Constant tables, described once and written either as C or for the GNU assembler. */
#ifndef GBASPR_EMIT_DATA_WRITER_H
#define GBASPR_EMIT_DATA_WRITER_H

#include "base/buffer.h"

typedef enum { SYNTAX_C, SYNTAX_GNU_AS, SYNTAX_NONE /* only counts bytes */ } Syntax;

/* An array, or a single struct. */
typedef struct {
    const char *type, *name;
    int item_bytes; /* as a 32-bit compiler lays the type out */
    bool is_single, is_public;
} DataSymbol;

typedef enum {
    FIELD_U8,
    FIELD_U16,
    FIELD_I16,
    FIELD_U32,
    FIELD_POINTER,
    FIELD_OPEN, /* a struct within the struct starts */
    FIELD_CLOSE,
    FIELD_PADDING /* so many bytes, which a compiler adds by itself */
} FieldKind;

/* A member of a struct. */
typedef struct {
    FieldKind kind;
    int64_t value;            /* for a pointer, the item's number */
    const DataSymbol *target; /* NULL for a null pointer */
} Field;

/* Start one as `DataWriter writer = {.out = &buffer, .syntax = syntax};`. */
typedef struct {
    Buffer *out;
    Syntax syntax;
    const DataSymbol *open;
    /* What the data takes once compiled, with pointers of four bytes, or with these of two. */
    size_t bytes;
    bool has_short_pointers;
    bool overflowed; /* some value did not fit its field */
} DataWriter;

/* A whole array of 1, 2 or 4-byte numbers, aligned to a word. No data is one zero. */
void data_write_numbers(DataWriter *writer, const DataSymbol *symbol, Bytes data);

/* Adds a struct to `symbol`, whose structs must be added without another symbol's between them.
 * An array that gets none is never defined. */
void data_write_struct(DataWriter *writer, const DataSymbol *symbol, const Field *fields,
                       int count);
void data_finish(DataWriter *writer);

#define U8(number) ((Field){FIELD_U8, number, NULL})
#define U16(number) ((Field){FIELD_U16, number, NULL})
#define I16(number) ((Field){FIELD_I16, number, NULL})
#define U32(number) ((Field){FIELD_U32, number, NULL})
#define POINTER(symbol) ((Field){FIELD_POINTER, 0, symbol})
#define OPEN_STRUCT ((Field){FIELD_OPEN, 0, NULL})
#define CLOSE_STRUCT ((Field){FIELD_CLOSE, 0, NULL})
#define PADDING(bytes) ((Field){FIELD_PADDING, bytes, NULL})
#define DATA_WRITE(writer, symbol, ...)                                                            \
    data_write_struct(writer, symbol, (const Field[]){__VA_ARGS__},                                \
                      (int)(sizeof((const Field[]){__VA_ARGS__}) / sizeof(Field)))

#endif
