/* Backgrounds and displays as the structs of the runtime, for `--emit c` and `--emit asm`. */
#ifndef GBASPR_EMIT_C_BACKGROUNDS_H
#define GBASPR_EMIT_C_BACKGROUNDS_H

#include "emit/data_writer.h"
#include "emit/scope.h"
#include "model/packed.h"

/* What NAME.h declares. */
typedef struct {
    const char *prefix;
    DataSymbol *backgrounds, *displays;
} BackgroundSymbols;

/* Adds their declarations and constants to NAME.h. */
BackgroundSymbols c_backgrounds_declare(const Scope *sheet, const Packed *packed, Buffer *header);

void c_backgrounds_write(Arena *arena, const Packed *packed, const BackgroundSymbols *symbols,
                         DataWriter *writer);

#endif
