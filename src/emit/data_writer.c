#include "emit/data_writer.h"

#include "emit/c_text.h"

static const struct {
    const char *directive;
    int64_t least, most;
    size_t bytes;
} FIELD_KINDS[] = {
    [FIELD_U8] = {".byte ", 0, UINT8_MAX, 1},           [FIELD_U16] = {".2byte ", 0, UINT16_MAX, 2},
    [FIELD_I16] = {".2byte ", INT16_MIN, INT16_MAX, 2}, [FIELD_U32] = {".4byte ", 0, UINT32_MAX, 4},
    [FIELD_POINTER] = {".4byte ", 0, INT32_MAX, 4},     [FIELD_PADDING] = {".zero ", 0, 3, 0},
};

void data_finish(DataWriter *writer) {
    const DataSymbol *symbol = writer->open;
    if (symbol && writer->syntax == SYNTAX_GNU_AS) {
        buffer_format(writer->out, "    .size %s, . - %s\n", symbol->name, symbol->name);
    } else if (symbol && writer->syntax == SYNTAX_C) {
        buffer_add_text(writer->out, symbol->is_single ? ";\n" : "};\n");
    }
    writer->open = NULL;
}

static void open_symbol(DataWriter *writer, const DataSymbol *symbol) {
    data_finish(writer);
    writer->open = symbol;
    const char *name = symbol->name;
    writer->bytes += writer->has_short_pointers ? 0 : -writer->bytes % 4;
    if (writer->syntax == SYNTAX_NONE) {
        return;
    }
    if (writer->syntax == SYNTAX_C) {
        buffer_format(writer->out, "\n%sconst %s %s%s", symbol->is_public ? "" : "static ",
                      symbol->type, name, symbol->is_single ? " = " : "[] GBASPR_ALIGNED = {\n");
        return;
    }
    /* A section each lets the linker drop what the game does not use. */
    buffer_format(writer->out, "\n    .section .rodata.%s, \"a\"\n    .balign 4\n", name);
    if (symbol->is_public) {
        buffer_format(writer->out, "    .global %s\n", name);
    }
    buffer_format(writer->out, "    .type %s, %%object\n%s:\n", name, name);
}

void data_write_numbers(DataWriter *writer, const DataSymbol *symbol, Bytes data) {
    static const uint8_t zero[4];
    int width = symbol->item_bytes;
    if (!data.size) {
        data = (Bytes){zero, (size_t)width};
    }
    open_symbol(writer, symbol);
    writer->bytes += data.size;
    if (writer->syntax == SYNTAX_C) {
        c_add_numbers(writer->out, data, width);
    } else if (writer->syntax == SYNTAX_GNU_AS) {
        const char *start = width == 1 ? "    .byte " : width == 2 ? "    .2byte " : "    .4byte ";
        hex_add_table(writer->out, data, width, &(HexStyle){start, "0x", "\n", 8});
    }
    data_finish(writer);
}

static void write_value(DataWriter *writer, const Field *field) {
    Buffer *out = writer->out;
    if (field->target && field->target->is_single) {
        buffer_add_text(out, writer->syntax == SYNTAX_C ? "&" : "");
        buffer_add_text(out, field->target->name);
    } else if (field->target) {
        buffer_add_text(out, field->target->name);
        buffer_add_text(out, " + ");
        int scale = writer->syntax == SYNTAX_C ? 1 : field->target->item_bytes;
        buffer_add_int(out, (long)(field->value * scale));
    } else if (field->kind == FIELD_U32 && field->value > UINT16_MAX) {
        uint32_t word = (uint32_t)field->value;
        uint8_t bytes[] = {word & 255, word >> 8 & 255, word >> 16 & 255, (uint8_t)(word >> 24)};
        hex_add_table(out, (Bytes){bytes, sizeof bytes}, 4, &(HexStyle){"", "0x", "", 1});
    } else {
        buffer_add_int(out, (long)field->value);
    }
}

static void write_c_struct(DataWriter *writer, const Field *fields, int count) {
    bool is_single = writer->open->is_single;
    buffer_add_text(writer->out, is_single ? "{" : "    {");
    for (int i = 0; i < count && fields[i].kind != FIELD_PADDING; i++) {
        FieldKind kind = fields[i].kind;
        if (i && kind != FIELD_CLOSE && fields[i - 1].kind != FIELD_OPEN) {
            buffer_add_text(writer->out, ", ");
        }
        if (kind == FIELD_OPEN || kind == FIELD_CLOSE) {
            buffer_add_u8(writer->out, kind == FIELD_OPEN ? '{' : '}');
        } else {
            write_value(writer, &fields[i]);
        }
    }
    buffer_add_text(writer->out, is_single ? "}" : "},\n");
}

static void write_assembler_struct(DataWriter *writer, const Field *fields, int count) {
    for (int i = 0, written = 0; i < count; i++) {
        if (!FIELD_KINDS[fields[i].kind].directive) {
            continue;
        }
        if (written++ && fields[i].kind == fields[i - 1].kind) {
            buffer_add_text(writer->out, ", ");
        } else {
            buffer_add_text(writer->out, written > 1 ? "; " : "    ");
            buffer_add_text(writer->out, FIELD_KINDS[fields[i].kind].directive);
        }
        write_value(writer, &fields[i]);
    }
    buffer_add_u8(writer->out, '\n');
}

void data_write_struct(DataWriter *writer, const DataSymbol *symbol, const Field *fields,
                       int count) {
    if (writer->open != symbol) {
        open_symbol(writer, symbol);
    }
    for (int i = 0; i < count; i++) {
        bool is_short = fields[i].kind == FIELD_POINTER && writer->has_short_pointers;
        writer->bytes += is_short ? 2 : FIELD_KINDS[fields[i].kind].bytes;
        if (fields[i].kind == FIELD_PADDING && !writer->has_short_pointers) {
            writer->bytes += (size_t)fields[i].value;
        }
        writer->overflowed |= fields[i].value < FIELD_KINDS[fields[i].kind].least ||
                              fields[i].value > FIELD_KINDS[fields[i].kind].most;
    }
    if (writer->syntax == SYNTAX_C) {
        write_c_struct(writer, fields, count);
    } else if (writer->syntax == SYNTAX_GNU_AS) {
        write_assembler_struct(writer, fields, count);
    }
}
