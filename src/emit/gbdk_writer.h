/* Adds a constant or an array to a GBDK header and its source at once. */
#ifndef GBASPR_EMIT_GBDK_WRITER_H
#define GBASPR_EMIT_GBDK_WRITER_H

#include "emit/engine.h"

typedef struct {
    Context *context;
    const Packed *packed;
    Buffer header, source;
} GbdkWriter;

void gbdk_define(GbdkWriter *writer, const Scope *scope, const char *suffix, int value);

/* Declares an array in the header and opens its definition; `gbdk_close_array` ends it. */
void gbdk_open_array(GbdkWriter *writer, const Scope *scope, const char *type, const char *suffix,
                     int count);
void gbdk_close_array(GbdkWriter *writer);

/* PREFIX_palettes, and on the DMG a PREFIX_OBPn for each bank. */
void gbdk_add_palettes(GbdkWriter *writer, const Scope *scope, const Rgb555 *colors, int first_bank,
                       int bank_count);

#endif
