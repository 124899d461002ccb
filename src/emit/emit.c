#include "emit/emit.h"

void emit_file(Context *context, const Packed *packed, const char *suffix, Bytes content,
               OutputFiles *out) {
    const char *name = text_format(context->arena, "%s%s", packed->sheet->name, suffix);
    LIST_PUSH(context->arena, out, (OutputFile){name, content});
}
