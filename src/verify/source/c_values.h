/* The initializers of C and C++, as bytes and pointers. */
#ifndef GBASPR_VERIFY_SOURCE_C_VALUES_H
#define GBASPR_VERIFY_SOURCE_C_VALUES_H

#include "verify/source/scanner.h"

typedef struct {
    Scanner *scanner;
    Program *program;
    const char *namespace; /* "", or such as "gbaspr::hero::" */
} CParser;

/* The name in the present namespace, which is added if it is new. */
Name *c_own_name(CParser *parser, Bytes text);

/* A constant expression. */
int64_t c_parse_number(CParser *parser);

/* Adds one value of the symbol's type to it. */
void c_parse_item(CParser *parser, Name *symbol);

/* Adds a list of them in braces. */
void c_parse_items(CParser *parser, Name *symbol);

#endif
