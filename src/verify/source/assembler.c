#include "verify/source/assembler.h"

#include <string.h>

typedef struct {
    Scanner *scanner;
    Program *program;
    Name *symbol;      /* which the data goes to */
    const char *scope; /* the last label without a dot */
    bool is_aligned;   /* to a word */
    int open_blocks;   /* RGBDS's IF and MACRO */
} Assembler;

/* RGBDS's `.frame0` belongs to the label before it. */
static Name *label_named(Assembler *as, Bytes text) {
    if (text.size && text.data[0] == '.') {
        text = text_bytes(text_format(as->program->reading->scratch, "%s%.*s", as->scope,
                                      (int)text.size, (const char *)text.data));
    }
    return program_name(as->program, text);
}

static void parse_label(Assembler *as, Bytes text, SourcePlace place) {
    Name *label = label_named(as, text);
    program_define(as->program, label, place);
    label->is_public |= scan_sign(as->scanner, ':');
    as->scope = text.data[0] == '.' ? as->scope : label->text;
    as->symbol = label;
    if (as->scanner->language == LANGUAGE_GNU_AS && !as->is_aligned) {
        program_fail(as->program, place, "`%s` is not aligned to a word", label->text);
    }
    as->is_aligned = false;
}

static void parse_datum(Assembler *as, int bytes) {
    Scanner *scanner = as->scanner;
    Name *symbol = as->symbol;
    size_t at = symbol->bytes.size;
    (void)buffer_extend(&symbol->bytes, (size_t)bytes);
    Bytes target = scan_name(scanner);
    int64_t value = !target.size || scan_sign(scanner, '+') ? scan_expect_number(scanner) : 0;
    if (target.size) {
        program_point(as->program, symbol, (Pointer){at, label_named(as, target), value});
    }
    if (!program_store(symbol, at, bytes, target.size ? 0 : value) ||
        (target.size && bytes != as->program->pointer_bytes)) {
        scan_fail(scanner, "a value that fits its directive");
    }
}

static void parse_data(Assembler *as, int bytes) {
    enum { RUN = 16 };
    if (!as->symbol) {
        scan_fail(as->scanner, "a label before the data");
        return;
    }
    Buffer *out = &as->symbol->bytes;
    do {
        uint8_t *room = buffer_extend(out, RUN * (size_t)bytes);
        out->size -= (RUN - scan_hex_run(as->scanner, bytes, room, RUN)) * (size_t)bytes;
        parse_datum(as, bytes);
    } while (scan_sign(as->scanner, ','));
}

static void parse_incbin(Assembler *as) {
    Scanner *scanner = as->scanner;
    Buffer name = {.arena = as->program->arena};
    scan_expect_sign(scanner, '"');
    for (; scanner->at < scanner->end && *scanner->at != '"'; scanner->at++) {
        bool escaped = *scanner->at == '\\' && scanner->at + 1 < scanner->end;
        scanner->at += escaped;
        char c = *scanner->at;
        buffer_add_u8(&name, escaped && c == 'n' ? '\n' : escaped && c == 'r' ? '\r' : (uint8_t)c);
    }
    scan_expect_sign(scanner, '"');
    const char *file = buffer_text(&name);
    Reading *reading = as->program->reading;
    if (!as->symbol || !text_starts_with(file, reading->evidence->sheet->name) ||
        strchr(file, '/')) {
        scan_fail(scanner, "a label, and one of the sheet's own files");
        return;
    }
    Bytes content = reading_file(reading, file).content;
    buffer_add(&as->symbol->bytes, content.data, content.size);
}

static bool is(Bytes word, const char *text) {
    return bytes_equal(word, text_bytes(text));
}

static bool parse_gnu_directive(Assembler *as, Bytes word) {
    Scanner *scanner = as->scanner;
    int bytes = is(word, ".4byte") ? 4 : is(word, ".2byte") ? 2 : is(word, ".byte");
    if (bytes) {
        parse_data(as, bytes);
    } else if (is(word, ".zero") && as->symbol) {
        static const uint8_t padding[3];
        int64_t count = scan_expect_number(scanner);
        if (count < 0 || count > COUNT_OF(padding)) {
            scan_fail(scanner, "less than a word of padding");
        } else {
            buffer_add(&as->symbol->bytes, padding, (size_t)count);
        }
    } else if (is(word, ".balign")) {
        int64_t alignment = scan_expect_number(scanner);
        as->is_aligned = alignment >= 4 && (alignment & (alignment - 1)) == 0;
    } else if (is(word, ".global")) {
        program_name(as->program, scan_expect_name(scanner))->is_public = true;
    } else if (is(word, ".section") || is(word, ".size") || is(word, ".type")) {
        as->symbol = NULL;
        (void)scan_line(scanner);
    } else {
        return false;
    }
    return true;
}

static bool parse_rgbds_directive(Assembler *as, Bytes word) {
    Scanner *scanner = as->scanner;
    int bytes = is(word, "dl") ? 4 : is(word, "dw") ? 2 : is(word, "db");
    if (bytes) {
        parse_data(as, bytes);
    } else if (is(word, "DEF")) {
        SourcePlace place = scan_place(scanner);
        Name *name = program_name(as->program, scan_expect_name(scanner));
        if (scan_word(scanner, "EQUS")) {
            (void)scan_line(scanner); /* an old name, for a symbol that is read under its new one */
            return true;
        }
        if (name->is_constant || !scan_word(scanner, "EQU")) {
            scan_fail(scanner, "a new constant and `EQU`");
        }
        name->place = place;
        name->is_constant = true;
        name->value = scan_expect_number(scanner);
    } else if (is(word, "INCBIN")) {
        parse_incbin(as);
    } else if (is(word, "IF") || is(word, "MACRO")) {
        as->open_blocks++;
        (void)scan_line(scanner);
    } else if (is(word, "ENDC") || is(word, "ENDM")) {
        as->open_blocks--;
        as->symbol = NULL;
    } else {
        return false;
    }
    return true;
}

static void parse_statement(Assembler *as) {
    Scanner *scanner = as->scanner;
    SourcePlace place = scan_place(scanner);
    Bytes word = scan_expect_name(scanner);
    bool is_rgbds = scanner->language == LANGUAGE_RGBDS;
    if (!word.size) {
        return;
    }
    if (scan_sign(scanner, ':') || (is_rgbds && word.data[0] == '.')) {
        parse_label(as, word, place);
    } else if (!(is_rgbds ? parse_rgbds_directive(as, word) : parse_gnu_directive(as, word))) {
        scanner->at = place.at;
        scan_fail(scanner, "a label or a directive");
    }
    if (!scan_at_end(scanner) && !scan_sign(scanner, '\n') && !scan_sign(scanner, ';')) {
        scan_fail(scanner, "the end of the line");
    }
}

void assembler_parse(Program *program, Language language, OutputFile file) {
    Scanner scanner = scanner_start(program, language, file);
    Assembler as = {&scanner, program, .scope = ""};
    while (!scan_at_end(&scanner)) {
        if (!scan_sign(&scanner, '\n')) {
            parse_statement(&as);
        }
    }
    if (as.open_blocks) {
        scan_fail(&scanner, "`ENDM` and `ENDC`");
    }
}
