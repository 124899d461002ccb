#include "emit/level_source.h"

#include "emit/c_text.h"

void level_source_types(const LevelRecords *records, Buffer *out) {
    for (int t = 0; t < records->types.count; t++) {
        const RecordType *type = records->types.items[t];
        buffer_add_text(out, "\ntypedef struct {\n");
        for (int i = 0; i < type->members.count; i++) {
            const RecordMember *member = &type->members.items[i];
            buffer_format(out, "    %s%s %s%s;\n", member->is_pointer ? "const " : "",
                          member->type->name, member->is_pointer ? "*" : "", member->name);
        }
        buffer_format(out, "} %s;\n", type->name);
    }
}

void level_source_constants(const LevelRecords *records, Buffer *out) {
    for (int i = 0; i < records->constants.count; i++) {
        buffer_format(out, "%s#define %s %d\n", i ? "" : "\n", records->constants.items[i].name,
                      records->constants.items[i].value);
    }
}

void level_source_header(const LevelRecords *records, Buffer *out) {
    level_source_types(records, out);
    level_source_constants(records, out);
    const char *gap = "\n";
    for (int i = 0; i < records->tables.count; i++) {
        const RecordTable *table = &records->tables.items[i];
        if (table->is_level) {
            buffer_format(out, "%sextern const %s %s;\n", gap, table->type->name, table->name);
            gap = "";
        }
    }
}

static void add_value(const LevelRecords *records, RecordValue value, Buffer *out) {
    if (value.table) {
        buffer_add_text(out, records->tables.items[value.table - 1].name);
    } else {
        buffer_add_int(out, value.number);
    }
}

/* Without its last zero, which the quotes stand for. A `?` could start a trigraph. */
static void add_c_text(Bytes text, Buffer *out) {
    buffer_add_u8(out, '"');
    for (size_t i = 0; i + 1 < text.size; i++) {
        unsigned c = text.data[i];
        bool is_plain = c >= ' ' && c <= '~' && c != '"' && c != '\\' && c != '?' && c != '#';
        buffer_format(out, is_plain ? "%c" : "\\%03o", c);
    }
    buffer_add_u8(out, '"');
}

static void add_c_numbers(const RecordTable *table, Buffer *out) {
    int bytes = table->type->number_bytes;
    if (table->type->name[0] == 'u') {
        c_add_numbers(out, table->numbers, bytes);
        return;
    }
    for (int i = 0; i < table->count; i++) {
        const uint8_t *at = table->numbers.data + i * bytes;
        buffer_format(out, "    %ld,\n",
                      bytes == 2 ? (long)(int16_t)load_le16(at) : (long)(int32_t)load_le32(at));
    }
}

static void add_c_structs(const LevelRecords *records, const RecordTable *table, Buffer *out) {
    const RecordValue *value = table->values;
    for (int row = 0; row < table->count; row++) {
        buffer_add_text(out, table->is_level ? "{" : "    {");
        for (int i = 0; i < table->type->members.count; i++) {
            buffer_add_text(out, i ? ", " : "");
            add_value(records, *value++, out);
        }
        buffer_add_text(out, table->is_level ? "}" : "},\n");
    }
}

void level_source_c(const LevelRecords *records, bool is_inline, Buffer *out) {
    for (int i = 0; i < records->tables.count; i++) {
        const RecordTable *table = &records->tables.items[i];
        buffer_format(out, "\n%s %s %s%s = ",
                      is_inline         ? "constexpr inline"
                      : table->is_level ? "const"
                                        : "static const",
                      table->type->name, table->name, table->is_level ? "" : "[]");
        bool is_list = !table->is_level && !table->is_text;
        buffer_add_text(out, is_list ? "{\n" : "");
        if (table->is_text) {
            add_c_text(table->numbers, out);
        } else if (table->values) {
            add_c_structs(records, table, out);
        } else {
            add_c_numbers(table, out);
        }
        buffer_add_text(out, is_list ? "};\n" : ";\n");
    }
}

typedef struct {
    const char *directives[5]; /* by the bytes of a number */
    const char *hex_prefix;
    int pointer_bytes;
    bool is_padded;
} Dialect;

static void add_assembler_data(const LevelRecords *records, const RecordTable *table,
                               const Dialect *dialect, Buffer *out) {
    const RecordType *type = table->type;
    if (!table->values) {
        HexStyle style = {dialect->directives[type->number_bytes], dialect->hex_prefix, "\n", 16};
        hex_add_table(out, table->numbers, type->number_bytes, &style);
        return;
    }
    int padding = record_type_bytes(type, dialect->pointer_bytes, dialect->is_padded) -
                  record_type_bytes(type, dialect->pointer_bytes, false);
    const RecordValue *value = table->values;
    for (int row = 0; row < table->count; row++) {
        for (int i = 0, before = 0; i < type->members.count + padding; i++) {
            bool is_member = i < type->members.count;
            int bytes = is_member
                            ? record_member_bytes(&type->members.items[i], dialect->pointer_bytes)
                            : 1;
            buffer_format(out, "%s%s", i && bytes != before ? "\n" : "",
                          bytes == before ? ", " : dialect->directives[bytes]);
            add_value(records, is_member ? *value++ : (RecordValue){0}, out);
            before = bytes;
        }
        buffer_add_u8(out, '\n');
    }
}

void level_source_gnu_as(const LevelRecords *records, Buffer *out) {
    static const Dialect gnu = {
        {[1] = "    .byte ", [2] = "    .2byte ", [4] = "    .4byte "}, "0x", 4, true};
    for (int i = 0; i < records->tables.count; i++) {
        const RecordTable *table = &records->tables.items[i];
        buffer_format(out, "\n    .section .rodata.%s, \"a\"\n    .balign 4\n", table->name);
        if (table->is_level) {
            buffer_format(out, "    .global %s\n", table->name);
        }
        buffer_format(out, "%s:\n", table->name);
        add_assembler_data(records, table, &gnu, out);
    }
}

static void define_in_rgbds(const Scope *type, const char *suffix, int value, Buffer *out) {
    const char *name = scope_claim(type, text_upper(type->symbols->context->arena, suffix));
    buffer_format(out, "DEF %s EQU %d\n", name, value);
}

void level_source_rgbds(const LevelRecords *records, Buffer *constants, Buffer *data) {
    static const Dialect rgbds = {
        {[1] = "    db ", [2] = "    dw ", [4] = "    dl "}, "$", 2, false};
    for (int t = 0; t < records->types.count; t++) {
        const RecordType *type = records->types.items[t];
        Scope scope = records->scope;
        scope.prefix = type->name;
        int offset = 0;
        buffer_format(constants, "\n; Offsets in a %s.\n", type->name);
        for (int i = 0; i < type->members.count; i++) {
            define_in_rgbds(&scope, type->members.items[i].name, offset, constants);
            offset += record_member_bytes(&type->members.items[i], rgbds.pointer_bytes);
        }
        define_in_rgbds(&scope, "sizeof", offset, constants);
    }
    for (int i = 0; i < records->constants.count; i++) {
        buffer_format(constants, "DEF %s EQU %d\n", records->constants.items[i].name,
                      records->constants.items[i].value);
    }
    for (int i = 0; i < records->tables.count; i++) {
        const RecordTable *table = &records->tables.items[i];
        buffer_format(data, "%s:%s ; %s\n", table->name, table->is_level ? ":" : "",
                      table->type->name);
        add_assembler_data(records, table, &rgbds, data);
    }
}

size_t level_source_bytes(const LevelRecords *records, int pointer_bytes) {
    size_t bytes = 0;
    for (int i = 0; i < records->tables.count; i++) {
        const RecordTable *table = &records->tables.items[i];
        bytes += (size_t)table->count *
                 (size_t)record_type_bytes(table->type, pointer_bytes, pointer_bytes == 4);
    }
    return bytes;
}
