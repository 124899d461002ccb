#include "emit/gbdk_writer.h"

void gbdk_define(GbdkWriter *writer, const Scope *scope, const char *suffix, int value) {
    buffer_format(&writer->header, "#define %s %d\n", scope_claim(scope, suffix), value);
}

void gbdk_open_array(GbdkWriter *writer, const Scope *scope, const char *type, const char *suffix,
                     int count) {
    const char *symbol = scope_claim(scope, suffix);
    buffer_format(&writer->header, "extern %s %s[%d];\n", type, symbol, count);
    buffer_format(&writer->source, "\n%s %s[%d] = {\n", type, symbol, count);
}

void gbdk_close_array(GbdkWriter *writer) {
    buffer_add_text(&writer->source, "};\n");
}

void gbdk_add_palettes(GbdkWriter *writer, const Scope *scope, const Rgb555 *colors, int first_bank,
                       int bank_count) {
    Arena *arena = writer->context->arena;
    const Target *target = writer->packed->sheet->target;
    if (bank_count == 0) {
        return;
    }
    for (int i = 0; target->shade_count && i < bank_count; i++) {
        buffer_format(&writer->header, "#define %s 0x%02X\n",
                      scope_claim(scope, text_format(arena, "OBP%d", first_bank + i)),
                      engine_obp(arena, target, colors + i * target->bank_size));
    }
    gbdk_open_array(writer, scope, "const palette_color_t", "palettes",
                    bank_count * target->bank_size);
    for (int i = 0; i < bank_count * target->bank_size; i++) {
        int slot = i % target->bank_size;
        Rgba color = rgba_from_rgb555(colors[i]);
        buffer_format(&writer->source, "%sRGB8(%3d, %3d, %3d),%s", slot ? " " : "    ", color.r,
                      color.g, color.b, slot + 1 == target->bank_size ? "\n" : "");
    }
    gbdk_close_array(writer);
}
