#include "emit/emit.h"

void emit_file(Context *context, const Packed *packed, const char *suffix, Bytes content,
               OutputFiles *out) {
    const char *name = text_format(context->arena, "%s%s", packed->sheet->name, suffix);
    LIST_PUSH(context->arena, out, (OutputFile){name, content});
}

bool emit_has_points(const Packed *packed) {
    bool any = false;
    for (int i = 0; i < packed->sheet->sprite_count; i++) {
        any |= packed->sprites[i].art->points.count > 0;
    }
    return any;
}
