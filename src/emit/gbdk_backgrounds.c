#include "emit/gbdk_backgrounds.h"

#include "emit/c_text.h"
#include "emit/gameboy_backgrounds.h"

static void define(void *data, const Scope *scope, const char *suffix, int value, bool in_hex) {
    GbdkWriter *writer = data;
    buffer_format(&writer->header, in_hex ? "#define %s 0x%02X\n" : "#define %s %d\n",
                  scope_claim(scope, suffix), value);
}

static void alias(void *data, const Scope *scope, const char *suffix, const char *other_suffix) {
    GbdkWriter *writer = data;
    buffer_format(&writer->header, "#define %s %s\n", scope_claim(scope, suffix),
                  scope_with(scope, other_suffix).prefix);
}

static void add_table(void *data, const Scope *scope, const GameBoyTable *table) {
    GbdkWriter *writer = data;
    gbdk_open_array(writer, scope, text_format(writer->context->arena, "const %s", table->type),
                    table->suffix, (int)table->data.size / table->width);
    c_add_numbers(&writer->source, table->data, table->width);
    gbdk_close_array(writer);
}

void gbdk_add_backgrounds(GbdkWriter *writer, const Scope *sheet) {
    if (writer->packed->backgrounds.count) {
        buffer_add_text(&writer->header, "\n");
        GameBoySyntax syntax = {writer, define, alias, add_table, "PALETTE_ORIGIN"};
        gameboy_add_backgrounds(&syntax, sheet, writer->packed);
    }
}
