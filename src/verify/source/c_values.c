#include "verify/source/c_values.h"

#include <string.h>

enum { DEEPEST = 16, END_OF_METASPRITE = -128 };

static Bytes in_namespace(const CParser *parser, Bytes text) {
    return !*parser->namespace ? text
                               : text_bytes(text_format(parser->program->reading->scratch, "%s%.*s",
                                                        parser->namespace, (int)text.size,
                                                        (const char *)text.data));
}

Name *c_own_name(CParser *parser, Bytes text) {
    return program_name(parser->program, in_namespace(parser, text));
}

static Name *scan_known_name(CParser *parser) {
    Bytes text = scan_name(parser->scanner);
    Name *name = program_find(parser->program, in_namespace(parser, text));
    return name ? name : program_find(parser->program, text);
}

static int64_t parse_sum(CParser *parser, int depth);

/* Of a macro of GBDK's, which keeps only some bits of it. */
static int64_t parse_argument(CParser *parser, char before, int depth, int lowest_bit, int bits) {
    scan_expect_sign(parser->scanner, before);
    return (int64_t)((uint64_t)parse_sum(parser, depth) >> lowest_bit & ((1U << bits) - 1));
}

static int64_t parse_term(CParser *parser, int depth) {
    Scanner *scanner = parser->scanner;
    int64_t value = 0;
    if (scan_number(scanner, &value)) {
        return value;
    }
    if (depth > DEEPEST) {
        scan_fail(scanner, "a simpler value");
    } else if (scan_sign(scanner, '-')) {
        return -parse_term(parser, depth + 1);
    } else if (scan_sign(scanner, '(')) {
        value = parse_sum(parser, depth + 1);
    } else if (scan_word(scanner, "S_PAL")) {
        value = parse_argument(parser, '(', depth + 1, 0, 8);
    } else if (scan_word(scanner, "RGB8")) {
        for (int channel = 0; channel < 3; channel++) {
            value |= parse_argument(parser, channel ? ',' : '(', depth + 1, 3, 5) << 5 * channel;
        }
    } else {
        const char *start = scanner->at;
        const Name *name = scan_known_name(parser);
        if (name && name->is_constant) {
            return name->value;
        }
        scanner->at = start;
        scan_fail(scanner, "a number");
    }
    scan_expect_sign(scanner, ')');
    return value;
}

static int64_t parse_sum(CParser *parser, int depth) {
    int64_t value = parse_term(parser, depth);
    while (scan_sign(parser->scanner, '|')) {
        value |= parse_term(parser, depth);
    }
    return value;
}

int64_t c_parse_number(CParser *parser) {
    return parse_sum(parser, 0);
}

/* `0`, `name`, `name + 3`, `&name` or `&name[3]`. */
static void parse_pointer(CParser *parser, Name *symbol, size_t at) {
    Scanner *scanner = parser->scanner;
    int64_t item = 0;
    if (scan_number(scanner, &item)) {
        if (item != 0) {
            scan_fail(scanner, "a pointer");
        }
        return;
    }
    (void)scan_sign(scanner, '&');
    Name *target = scan_known_name(parser);
    if (!target || !target->type) {
        scan_fail(scanner, "the name of a symbol that stands above");
        return;
    }
    if (scan_sign(scanner, '[')) {
        item = scan_expect_number(scanner);
        scan_expect_sign(scanner, ']');
    } else if (scan_sign(scanner, '+')) {
        item = scan_expect_number(scanner);
    }
    program_point(parser->program, symbol, (Pointer){at, target, item * target->type->bytes});
}

static bool is_number(const DataType *type) {
    return !type->pointee && type->members.count == 0;
}

static void parse_value(CParser *parser, Name *symbol, const DataType *type, size_t at);

/* Whether another item follows in a list that `close` ends. */
static bool list_goes_on(Scanner *scanner, char close, bool needs_comma) {
    if (needs_comma && scan_peek(scanner) != close) {
        scan_expect_sign(scanner, ',');
    }
    return !scan_at_end(scanner) && scan_peek(scanner) != close;
}

static void parse_member(CParser *parser, Name *symbol, const Member *member, size_t at) {
    Scanner *scanner = parser->scanner;
    const DataType *type = member->type;
    if (member->count == 0) {
        parse_value(parser, symbol, type, at);
        return;
    }
    scan_expect_sign(scanner, '{');
    size_t count = (size_t)member->count, bytes = (size_t)type->bytes;
    size_t first =
        is_number(type) ? scan_hex_run(scanner, type->bytes, symbol->bytes.data + at, count) : 0;
    for (size_t i = first; list_goes_on(scanner, '}', i > first) && i < count; i++) {
        parse_value(parser, symbol, type, at + i * bytes);
    }
    scan_expect_sign(scanner, '}');
}

/* `source[3]`, where `source` is an array of the same type. */
static void parse_copy(CParser *parser, Name *symbol, const Name *source, size_t at) {
    Scanner *scanner = parser->scanner;
    size_t bytes = (size_t)source->type->bytes;
    scan_expect_sign(scanner, '[');
    size_t item = (size_t)scan_expect_number(scanner);
    scan_expect_sign(scanner, ']');
    if (source == symbol || item >= source->bytes.size / bytes) {
        scan_fail(scanner, "an item of an array that stands above");
        return;
    }
    memcpy(symbol->bytes.data + at, source->bytes.data + item * bytes, bytes);
    for (int i = 0; i < source->pointers.count; i++) {
        Pointer pointer = source->pointers.items[i];
        if (pointer.at / bytes == item) {
            pointer.at = at + pointer.at % bytes;
            program_point(parser->program, symbol, pointer);
        }
    }
}

/* In braces, or as a constructor's arguments. Members that are not given stay zero. */
static void parse_struct(CParser *parser, Name *symbol, const DataType *type, size_t at) {
    Scanner *scanner = parser->scanner;
    char close = '}';
    if (!scan_sign(scanner, '{')) {
        if (scan_word(scanner, "METASPR_TERM")) {
            (void)program_store(symbol, at, 1, END_OF_METASPRITE);
            return;
        }
        if (!scan_word(scanner, type->name) && !scan_word(scanner, "METASPR_ITEM")) {
            const Name *source = scan_known_name(parser);
            if (source && source->type == type) {
                parse_copy(parser, symbol, source, at);
            } else {
                scan_fail(scanner, type->name);
            }
            return;
        }
        scan_expect_sign(scanner, '(');
        close = ')';
    }
    for (int i = 0; list_goes_on(scanner, close, i > 0) && i < type->members.count; i++) {
        const Member *member = &type->members.items[i];
        parse_member(parser, symbol, member, at + (size_t)member->offset);
    }
    scan_expect_sign(scanner, close);
}

static void parse_value(CParser *parser, Name *symbol, const DataType *type, size_t at) {
    if (type->pointee) {
        parse_pointer(parser, symbol, at);
    } else if (type->members.count) {
        parse_struct(parser, symbol, type, at);
    } else if (!program_store(symbol, at, type->bytes, c_parse_number(parser))) {
        scan_fail(parser->scanner, "a number that fits its type, before this");
    }
}

void c_parse_item(CParser *parser, Name *symbol) {
    size_t at = symbol->bytes.size, bytes = (size_t)symbol->type->bytes;
    memset(buffer_extend(&symbol->bytes, bytes), 0, bytes);
    parse_value(parser, symbol, symbol->type, at);
}

/* Returns whether it has read any. */
static bool parse_hex_run(Scanner *scanner, Name *symbol) {
    enum { RUN = 256 };
    size_t bytes = (size_t)symbol->type->bytes;
    uint8_t *room = buffer_extend(&symbol->bytes, RUN * bytes);
    size_t count = scan_hex_run(scanner, symbol->type->bytes, room, RUN);
    symbol->bytes.size -= (RUN - count) * bytes;
    return count > 0;
}

/* After its opening quote. The only escapes are of three octal digits. */
static void parse_text(Scanner *scanner, Name *symbol) {
    while (scanner->at < scanner->end && *scanner->at != '"' && *scanner->at != '\n') {
        unsigned byte = (uint8_t)*scanner->at++;
        if (byte == '\\') {
            byte = 0;
            for (int i = 0; i < 3; i++) {
                if (scanner->at == scanner->end || *scanner->at < '0' ||
                    *scanner->at > (i ? '7' : '3')) {
                    scan_fail(scanner, "three octal digits");
                    return;
                }
                byte = byte * 8 + (unsigned)(*scanner->at++ - '0');
            }
        }
        buffer_add_u8(&symbol->bytes, byte);
    }
    buffer_add_u8(&symbol->bytes, 0);
    scan_expect_sign(scanner, '"');
}

void c_parse_items(CParser *parser, Name *symbol) {
    Scanner *scanner = parser->scanner;
    if (text_equal(symbol->type->name, "char") && scan_sign(scanner, '"')) {
        parse_text(scanner, symbol);
        return;
    }
    scan_expect_sign(scanner, '{');
    for (bool needs_comma = false; list_goes_on(scanner, '}', needs_comma);) {
        needs_comma = !is_number(symbol->type) || !parse_hex_run(scanner, symbol);
        if (needs_comma) {
            c_parse_item(parser, symbol);
        }
    }
    scan_expect_sign(scanner, '}');
}
