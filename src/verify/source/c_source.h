/* The part of C and C++ that gbaspr writes: conditionals, constants, structs, and const data. */
#ifndef GBASPR_VERIFY_SOURCE_C_SOURCE_H
#define GBASPR_VERIFY_SOURCE_C_SOURCE_H

#include "verify/source/program.h"

/* Declarations that stand in for an engine's own headers. */
void c_source_prepare(Program *program, const char *declarations);

/* `header` may be NULL. It is read where the file includes it, and after that as a game that
 * includes it twice does; so its constants are the ones that stay. */
void c_source_parse(Program *program, OutputFile file, const OutputFile *header);

#endif
