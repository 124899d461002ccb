/* Shared by the two halves of the GBDK emitter: png2asset's tables, and ours beside them. */
#ifndef GBASPR_EMIT_GBDK_H
#define GBASPR_EMIT_GBDK_H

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

/* The types of a sprite's extras, safe to repeat; empty if the sheet needs none. */
const char *gbdk_extra_types(const Packed *packed);

/* Animations, variants, boxes, pins and font tables. */
bool gbdk_add_extras(GbdkWriter *writer, const Scope *scope, const PackedSprite *sprite);

#endif
