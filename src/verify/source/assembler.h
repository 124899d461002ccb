/* The directives that gbaspr writes for the GNU assembler and for RGBDS. */
#ifndef GBASPR_VERIFY_SOURCE_ASSEMBLER_H
#define GBASPR_VERIFY_SOURCE_ASSEMBLER_H

#include "verify/source/scanner.h"

void assembler_parse(Program *program, Language language, OutputFile file);

#endif
