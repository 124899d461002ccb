/* The two halves of `--emit c` and `--emit asm`: NAME.h, and the data that it declares. */
#ifndef GBASPR_EMIT_C_SHEET_H
#define GBASPR_EMIT_C_SHEET_H

#include "base/context.h"
#include "emit/data_writer.h"
#include "model/packed.h"

typedef struct {
    DataSymbol sprite;
    DataSymbol *variants;
} SpriteSymbols;

/* What NAME.h declares. */
typedef struct {
    const char *prefix;
    DataSymbol tiles, palette, oam, sheet;
    SpriteSymbols *sprites;
} SheetSymbols;

/* Adds all but the first line of NAME.h. Fails if two names collide. */
bool c_sheet_write_header(Context *context, const Packed *packed, SheetSymbols *symbols,
                          Buffer *out);

/* Fails if a number is too large for the structs of include/gbaspr/runtime.h. */
bool c_sheet_write_data(Context *context, const Packed *packed, const SheetSymbols *symbols,
                        DataWriter *writer);

#endif
