#include "verify/source/c_source.h"

#include <string.h>

#include "verify/source/c_values.h"

enum { LARGEST_STRUCT = 1 << 16, DEEPEST_STRUCT = 8 };

typedef struct {
    CParser parser;
    const OutputFile *header; /* NULL once it has been included */
    int open_conditions;
} Unit;

static void parse_file(Program *program, OutputFile file, const OutputFile **header);

static bool is_macro(Unit *unit) {
    Program *program = unit->parser.program;
    return program_name(program, scan_expect_name(unit->parser.scanner))->is_macro;
}

/* Steps to the first branch of the present conditional that holds, or past its end. */
static void skip_branches(Unit *unit, bool may_take) {
    Scanner *scanner = unit->parser.scanner;
    for (int depth = 0; !scan_at_end(scanner);) {
        const char *next = memchr(scanner->at, '#', (size_t)(scanner->end - scanner->at));
        if (!next) {
            break;
        }
        scanner->at = next + 1;
        if (scan_word(scanner, "ifdef") || scan_word(scanner, "ifndef")) {
            depth++;
        } else if (scan_word(scanner, "endif") && depth-- == 0) {
            unit->open_conditions--;
            return;
        } else if (depth == 0 && may_take && scan_word(scanner, "else")) {
            return;
        } else if (depth == 0 && may_take && scan_word(scanner, "elif")) {
            int64_t value = c_parse_number(&unit->parser);
            scan_expect_sign(scanner, '!');
            scan_expect_sign(scanner, '=');
            if (value != c_parse_number(&unit->parser)) {
                return;
            }
        }
    }
    scanner->at = scanner->end;
}

static void define_constant(Program *program, Name *name, SourcePlace place, int64_t value) {
    if (name->is_constant && name->value != value) {
        program_fail(program, place, "`%s` is defined twice", name->text);
    }
    name->is_constant = true;
    name->place = place;
    name->value = value;
}

static void parse_define(Unit *unit) {
    Scanner *scanner = unit->parser.scanner;
    Program *program = unit->parser.program;
    SourcePlace place = scan_place(scanner);
    Name *name = program_name(program, scan_expect_name(scanner));
    char first = scan_peek(scanner);
    name->is_macro = true;
    if (first == '-' || (first >= '0' && first <= '9')) {
        define_constant(program, name, place, scan_expect_number(scanner));
        return;
    }
    name->macro_text = scan_line(scanner);
    name->place = place;
    Name *other = program_find(program, name->macro_text);
    name->alias_of = other && (other->is_constant || other->type) ? other : NULL;
}

static void parse_directive(Unit *unit) {
    Scanner *scanner = unit->parser.scanner;
    scanner->stops_at_lines = true;
    bool negated = scan_word(scanner, "ifndef");
    if (negated || scan_word(scanner, "ifdef")) {
        unit->open_conditions++;
        if (is_macro(unit) == negated) {
            skip_branches(unit, true);
        }
    } else if (scan_word(scanner, "else") || scan_word(scanner, "elif")) {
        skip_branches(unit, false);
    } else if (scan_word(scanner, "endif")) {
        unit->open_conditions--;
    } else if (scan_word(scanner, "define")) {
        parse_define(unit);
    } else if (scan_word(scanner, "include")) {
        const OutputFile *header = scan_peek(scanner) == '"' ? unit->header : NULL;
        (void)scan_line(scanner);
        if (header) {
            unit->header = NULL;
            parse_file(unit->parser.program, *header, NULL);
        }
    } else if (scan_word(scanner, "pragma")) {
        (void)scan_line(scanner);
    } else {
        scan_fail(scanner, "a directive that lets a game compile");
    }
    if (!scan_at_end(scanner) && !scan_sign(scanner, '\n')) {
        scan_fail(scanner, "the end of the line");
    }
    scanner->stops_at_lines = false;
}

static void parse_enum(CParser *parser) {
    Scanner *scanner = parser->scanner;
    scan_expect_sign(scanner, '{');
    int64_t value = 0;
    do {
        SourcePlace place = scan_place(scanner);
        Name *name = c_own_name(parser, scan_expect_name(scanner));
        value = scan_sign(scanner, '=') ? c_parse_number(parser) : value;
        define_constant(parser->program, name, place, value++);
    } while (scan_sign(scanner, ',') && scan_peek(scanner) != '}');
    scan_expect_sign(scanner, '}');
}

/* Never NULL. */
static const DataType *parse_base_type(CParser *parser) {
    Scanner *scanner = parser->scanner;
    (void)scan_word(scanner, "const");
    const char *start = scanner->at;
    const Name *name = program_find(parser->program, scan_name(scanner));
    if (!name || !name->names_type) {
        scanner->at = start;
        scan_fail(scanner, "a type");
        name = program_find(parser->program, text_bytes("int"));
    }
    return name->names_type;
}

static const DataType *parse_stars(CParser *parser, const DataType *type) {
    while (scan_sign(parser->scanner, '*')) {
        type = program_pointer_to(parser->program, type);
        (void)scan_word(parser->scanner, "const");
    }
    return type;
}

static int nesting_of(const DataType *type) {
    int deepest = 0;
    for (int i = 0; i < type->members.count; i++) {
        deepest = max_int(deepest, 1 + nesting_of(type->members.items[i].type));
    }
    return deepest;
}

/* Each member is at a multiple of its alignment, as on the GBA. */
static void parse_member(CParser *parser, DataType *type, const DataType *base) {
    Scanner *scanner = parser->scanner;
    Arena *arena = parser->program->arena;
    Member member = {.type = parse_stars(parser, base)};
    Bytes name = scan_expect_name(scanner);
    member.name = text_copy(arena, (const char *)name.data, name.size);
    int64_t count = 1;
    bool is_array = scan_sign(scanner, '[');
    if (is_array) {
        count = c_parse_number(parser);
        scan_expect_sign(scanner, ']');
    }
    member.offset = round_up(type->bytes, member.type->alignment);
    if (count < 1 || member.offset + count * member.type->bytes > LARGEST_STRUCT ||
        nesting_of(member.type) >= DEEPEST_STRUCT) {
        scan_fail(scanner, "a smaller struct");
        return;
    }
    member.count = is_array ? (int)count : 0;
    type->bytes = member.offset + (int)count * member.type->bytes;
    type->alignment = max_int(type->alignment, member.type->alignment);
    LIST_PUSH(arena, &type->members, member);
}

/* Readers count on the sizes of the language's and the engine's types, so those cannot change. */
static const char *name_type(CParser *parser, const DataType *type) {
    Name *name = c_own_name(parser, scan_expect_name(parser->scanner));
    if (name->names_type && name->is_read) {
        scan_fail(parser->scanner, "a new name for the type, before this");
    } else {
        name->names_type = type;
    }
    return name->text;
}

static void parse_typedef(CParser *parser) {
    Scanner *scanner = parser->scanner;
    if (!scan_word(scanner, "struct")) {
        (void)name_type(parser, parse_stars(parser, parse_base_type(parser)));
        return;
    }
    DataType *type = ARENA_NEW(parser->program->arena, DataType, 1);
    type->alignment = 1;
    scan_expect_sign(scanner, '{');
    do {
        const DataType *base = parse_base_type(parser);
        do {
            parse_member(parser, type, base);
        } while (scan_sign(scanner, ','));
        scan_expect_sign(scanner, ';');
    } while (!scan_sign(scanner, '}') && !scan_at_end(scanner));
    type->bytes = round_up(max_int(type->bytes, 1), type->alignment);
    type->name = name_type(parser, type);
}

/* Structs of one name may come from two files that each define them. */
static bool same_type(const DataType *a, const DataType *b) {
    for (; a->pointee && b->pointee; b = b->pointee) {
        a = a->pointee;
    }
    return text_equal(a->name, b->name) && a->bytes == b->bytes;
}

typedef struct {
    bool is_extern, is_static, is_array, is_wrapped; /* the last is a `bn::array` */
    const DataType *type;
    int64_t count;
    SourcePlace place;
    Name *name;
} Declaration;

static Declaration parse_declarator(CParser *parser) {
    Scanner *scanner = parser->scanner;
    Declaration is = {.count = 1};
    if (scan_word(scanner, "alignas")) {
        scan_expect_sign(scanner, '(');
        if (scan_expect_number(scanner) != 4) {
            scan_fail(scanner, "an alignment of 4, before this");
        }
        scan_expect_sign(scanner, ')');
    }
    is.is_extern = scan_word(scanner, "extern");
    is.is_static = scan_word(scanner, "static");
    if (scan_word(scanner, "constexpr")) {
        (void)scan_word(scanner, "inline");
    }
    is.is_array = is.is_wrapped = scan_word(scanner, "bn::array") && scan_sign(scanner, '<');
    is.type = parse_stars(parser, parse_base_type(parser));
    if (is.is_wrapped) {
        scan_expect_sign(scanner, ',');
        is.count = c_parse_number(parser);
        scan_expect_sign(scanner, '>');
    }
    is.place = scan_place(scanner);
    is.name = c_own_name(parser, scan_expect_name(scanner));
    if (scan_sign(scanner, '[')) {
        is.is_array = true;
        is.count = scan_peek(scanner) == ']' ? ANY_COUNT : c_parse_number(parser);
        scan_expect_sign(scanner, ']');
    }
    (void)scan_word(scanner, "GBASPR_ALIGNED");
    return is;
}

static void parse_declaration(CParser *parser) {
    Scanner *scanner = parser->scanner;
    Declaration is = parse_declarator(parser);
    Name *name = is.name;
    if (name->type && !same_type(name->type, is.type)) {
        program_fail(parser->program, is.place, "`%s` has two types", name->text);
    }
    name->type = is.type;
    if (is.is_extern) {
        name->place = name->is_defined ? name->place : is.place;
        name->is_declared = true;
        name->declared_count = is.count;
        return;
    }
    program_define(parser->program, name, is.place);
    name->is_public = !is.is_static;
    scan_expect_sign(scanner, '=');
    if (is.is_wrapped) {
        scan_expect_sign(scanner, '{');
    }
    (is.is_array ? c_parse_items : c_parse_item)(parser, name);
    if (is.is_wrapped) {
        scan_expect_sign(scanner, '}');
    }
    if (is.count != ANY_COUNT && (int64_t)name->bytes.size != is.count * is.type->bytes) {
        program_fail(parser->program, is.place, "`%s` is not as long as it says", name->text);
    }
}

/* Steps past `words`, in which `@` stands for `name`. */
static void expect_words(Scanner *scanner, const char *words, Bytes name) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzGR";
    for (size_t length; *words; words += length) {
        length = strspn(words, letters);
        char word[sizeof letters] = "";
        memcpy(word, words, length);
        if (length          ? !scan_word(scanner, word)
            : *words == '@' ? !bytes_equal(scan_name(scanner), name)
                            : *words != ' ' && !scan_sign(scanner, *words)) {
            scan_fail(scanner, "the directives that define a stream");
        }
        length += length == 0;
    }
}

/* The one use of `asm`: words that define an array which is declared longer. Junk follows them. */
static void parse_stream(CParser *parser) {
    enum { JUNK = 0xA5, MOST_BYTES = 1 << 17 };
    Scanner *scanner = parser->scanner;
    expect_words(scanner, "(R\"(.ifndef", (Bytes){0});
    SourcePlace place = scan_place(scanner);
    Bytes text = scan_expect_name(scanner);
    Name *name = c_own_name(parser, text);
    expect_words(scanner, ".pushsection .rodata.@,\"aG\",%progbits,@,comdat .weak @ .balign", text);
    if (scan_expect_number(scanner) != 4 || !name->is_declared || name->declared_count < 1 ||
        name->declared_count * name->type->bytes > MOST_BYTES) {
        scan_fail(scanner, "an alignment of 4 for an array that is declared above");
        return;
    }
    expect_words(scanner, "@:.", text);
    program_define(parser->program, name, place);
    name->is_public = true;
    size_t size = (size_t)name->declared_count * (size_t)name->type->bytes, at = 0;
    memset(buffer_extend(&name->bytes, size), JUNK, size);
    while (scan_sign(scanner, '4')) {
        expect_words(scanner, "byte", text);
        do {
            if (at + 4 > size || !program_store(name, at, 4, scan_expect_number(scanner))) {
                scan_fail(scanner, "words that fit the array");
                return;
            }
            at += 4;
        } while (scan_sign(scanner, ','));
        scan_expect_sign(scanner, '.');
    }
    expect_words(scanner, "popsection .endif)\")", text);
}

static void parse_statement(Unit *unit) {
    CParser *parser = &unit->parser;
    Scanner *scanner = parser->scanner;
    if (scan_sign(scanner, '#')) {
        parse_directive(unit);
    } else if (scan_word(scanner, "namespace")) {
        Bytes name = scan_expect_name(scanner);
        parser->namespace =
            text_format(parser->program->arena, "%.*s::", (int)name.size, (const char *)name.data);
        scan_expect_sign(scanner, '{');
    } else if (*parser->namespace && scan_sign(scanner, '}')) {
        parser->namespace = "";
    } else if (scan_word(scanner, "void")) {
        Name *function = c_own_name(parser, scan_expect_name(scanner));
        function->signature = scan_line(scanner);
    } else if (scan_word(scanner, "inline") /* an old name for a symbol */ ||
               scan_word(scanner, "BANKREF") || scan_word(scanner, "BANKREF_EXTERN")) {
        (void)scan_line(scanner);
    } else {
        if (scan_word(scanner, "typedef")) {
            parse_typedef(parser);
        } else if (scan_word(scanner, "asm")) {
            parse_stream(parser);
        } else if (scan_word(scanner, "enum")) {
            parse_enum(parser);
        } else {
            parse_declaration(parser);
        }
        scan_expect_sign(scanner, ';');
    }
}

/* `*header` becomes NULL if the file includes it. */
static void parse_file(Program *program, OutputFile file, const OutputFile **header) {
    Scanner scanner = scanner_start(program, LANGUAGE_C, file);
    Unit unit = {{&scanner, program, ""}, .header = header ? *header : NULL};
    while (!scan_at_end(&scanner)) {
        parse_statement(&unit);
    }
    if (unit.open_conditions || *unit.parser.namespace) {
        scan_fail(&scanner, unit.open_conditions ? "`#endif`" : "`}`");
    }
    if (header) {
        *header = unit.header;
    }
}

void c_source_prepare(Program *program, const char *declarations) {
    parse_file(program, (OutputFile){"the engine's headers", text_bytes(declarations)}, NULL);
    program_excuse_names(program);
}

void c_source_parse(Program *program, OutputFile file, const OutputFile *header) {
    int engines_names = program->names.count;
    const OutputFile *unread = header;
    parse_file(program, file, &unread);
    if (unread) {
        /* A game sees nothing of the source file's own macros. */
        for (int i = engines_names; i < program->names.count; i++) {
            program->names.items[i]->is_macro = false;
        }
        parse_file(program, *header, NULL);
    }
    if (header) {
        parse_file(program, *header, NULL);
    }
}
