/* The three blobs. */
#include "emit/emit.h"

void emit_file(Context *context, const Packed *packed, const char *suffix, Bytes content,
               OutputFiles *out) {
    const char *name = text_format(context->arena, "%s%s", packed->sheet->name, suffix);
    LIST_PUSH(context->arena, out, (OutputFile){name, content});
}

bool emit_bin(Context *context, const Packed *packed, OutputFiles *out) {
    emit_file(context, packed, TILES_SUFFIX, packed->tiles, out);
    emit_file(context, packed, PALETTE_SUFFIX, packed->palette, out);
    emit_file(context, packed, OAM_SUFFIX, packed->oam, out);
    return true;
}
