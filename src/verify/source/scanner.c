#include "verify/source/scanner.h"

#include <string.h>

/* Far above any field, and far below what could overflow in a sum or a product with a size. */
static const int64_t LARGEST_NUMBER = (int64_t)1 << 36;

Scanner scanner_start(Program *program, Language language, OutputFile file) {
    const char *text = (const char *)file.content.data;
    return (Scanner){program,
                     language,
                     file.path,
                     text,
                     text,
                     text + file.content.size,
                     .stops_at_lines = language != LANGUAGE_C};
}

static bool follows(const Scanner *scanner, char first, char second) {
    return scanner->end - scanner->at >= 2 && scanner->at[0] == first && scanner->at[1] == second;
}

static const char *line_end(const Scanner *scanner) {
    const char *end = memchr(scanner->at, '\n', (size_t)(scanner->end - scanner->at));
    return end ? end : scanner->end;
}

static bool skip_comment(Scanner *scanner) {
    if (scanner->language == LANGUAGE_RGBDS ? *scanner->at == ';' : follows(scanner, '/', '/')) {
        scanner->at = line_end(scanner);
        return true;
    }
    if (!follows(scanner, '/', '*')) {
        return false;
    }
    for (scanner->at += 2; scanner->at < scanner->end && !follows(scanner, '*', '/');) {
        scanner->at++;
    }
    scanner->at += scanner->at < scanner->end ? 2 : 0;
    return true;
}

char scan_peek(Scanner *scanner) {
    if (scanner->program->reading->failed) {
        scanner->at = scanner->end;
    }
    while (scanner->at < scanner->end) {
        char c = *scanner->at;
        if (c == ' ' || c == '\t' || c == '\r' || (c == '\n' && !scanner->stops_at_lines)) {
            scanner->at++;
        } else if ((c != '/' && c != ';') || !skip_comment(scanner)) {
            return c;
        }
    }
    return 0;
}

SourcePlace scan_place(Scanner *scanner) {
    (void)scan_peek(scanner);
    return (SourcePlace){scanner->path, scanner->start, scanner->at};
}

bool scan_at_end(Scanner *scanner) {
    return !scan_peek(scanner) && scanner->at == scanner->end;
}

bool scan_sign(Scanner *scanner, char sign) {
    bool found = scan_peek(scanner) == sign;
    scanner->at += found;
    return found;
}

/* 0-15 for a hexadecimal digit, and otherwise more. */
static unsigned digit_value(char c) {
    unsigned digit = (unsigned)c - '0', letter = ((unsigned)c | 0x20) - 'a';
    return digit < 10 ? digit : letter < 6 ? letter + 10 : 16;
}

static bool is_letter(char c) {
    return ((unsigned)c | 0x20) - 'a' < 26 || c == '_';
}

Bytes scan_name(Scanner *scanner) {
    (void)scan_peek(scanner);
    const char *start = scanner->at;
    while (scanner->at < scanner->end) {
        char c = *scanner->at;
        if (is_letter(c) || (digit_value(c) < 10 && scanner->at != start) ||
            (c == '.' && scanner->language != LANGUAGE_C)) {
            scanner->at++;
        } else if (scanner->language == LANGUAGE_C && follows(scanner, ':', ':')) {
            scanner->at += 2;
        } else {
            break;
        }
    }
    return (Bytes){(const uint8_t *)start, (size_t)(scanner->at - start)};
}

bool scan_word(Scanner *scanner, const char *word) {
    if (scan_peek(scanner) != *word) {
        return false;
    }
    const char *start = scanner->at;
    bool found = bytes_equal(scan_name(scanner), text_bytes(word));
    scanner->at = found ? scanner->at : start;
    return found;
}

/* Steps past what says which base a number is in; 0 if there is no number. */
static unsigned scan_base(Scanner *scanner) {
    char first = scan_peek(scanner);
    if (scanner->language == LANGUAGE_RGBDS) {
        return scan_sign(scanner, '$') ? 16 : digit_value(first) < 10 ? 10 : 0;
    }
    if (follows(scanner, '0', 'x')) {
        scanner->at += 2;
        return 16;
    }
    return first == '0' ? 8 : digit_value(first) < 10 ? 10 : 0;
}

bool scan_number(Scanner *scanner, int64_t *out) {
    unsigned base = scan_base(scanner);
    if (!base) {
        return false;
    }
    const char *at = scanner->at, *first = at;
    int64_t value = 0;
    for (; at < scanner->end && digit_value(*at) < base && value < LARGEST_NUMBER; at++) {
        value = value * base + digit_value(*at);
    }
    bool has_digits = at != first;
    while (scanner->language == LANGUAGE_C && at < scanner->end && (*at == 'U' || *at == 'L')) {
        at++;
    }
    if (!has_digits || value >= LARGEST_NUMBER ||
        (at < scanner->end && (is_letter(*at) || digit_value(*at) < 10))) {
        scan_fail(scanner, "a number");
        value = 0;
    } else {
        scanner->at = at;
    }
    *out = value;
    return true;
}

/* Eight characters, the first in the low byte, to the number that they spell. All are tested and
 * converted at once. Only lower case passes, as gbaspr writes it. */
static bool eight_digits(uint64_t text, uint32_t *out) {
    const uint64_t ones = 0x0101010101010101;
    uint64_t nibbles = (text & 15 * ones) + (text >> 6 & ones) * 9;
    uint64_t letters = (nibbles + 6 * ones) >> 4 & ones;
    bool valid =
        !(nibbles & 0x10 * ones) && nibbles + '0' * ones + letters * ('a' - '0' - 10) == text;
    nibbles = (nibbles << 4 | nibbles >> 8) & 0x00FF00FF00FF00FF;
    nibbles = (nibbles << 8 | nibbles >> 16) & 0x0000FFFF0000FFFF;
    *out = (uint32_t)(nibbles << 16 | nibbles >> 32);
    return valid;
}

size_t scan_hex_run(Scanner *scanner, int bytes, uint8_t *out, size_t most) {
    enum { LONGEST = sizeof "0x12345678," };
    const uint64_t zeros = 0x3030303030303030;
    size_t count = 0, digits = 2 * (size_t)bytes;
    unsigned padding = 64 - 8 * (unsigned)digits;
    const char *at = scanner->at;
    for (; count < most; count++, out += bytes) {
        if (at < scanner->end && *at != '0') {
            scanner->at = at;
            (void)scan_peek(scanner);
            at = scanner->at;
        }
        uint32_t value;
        if (scanner->end - at < LONGEST || at[0] != '0' || at[1] != 'x' || at[2 + digits] != ',') {
            break;
        }
        uint64_t text = load_le64((const uint8_t *)at + 2);
        if (!eight_digits(padding ? text << padding | zeros >> (64 - padding) : text, &value)) {
            break;
        }
        const uint8_t number[] = {value & 255, value >> 8 & 255, value >> 16 & 255,
                                  (uint8_t)(value >> 24)};
        if (bytes == 4) {
            memcpy(out, number, 4);
        } else {
            out[bytes - 1] = number[bytes - 1];
            out[0] = number[0];
        }
        at += digits + 3;
    }
    scanner->at = at;
    return count;
}

Bytes scan_line(Scanner *scanner) {
    bool stopped_at_lines = scanner->stops_at_lines;
    scanner->stops_at_lines = true;
    (void)scan_peek(scanner);
    scanner->stops_at_lines = stopped_at_lines;
    const char *start = scanner->at;
    scanner->at = line_end(scanner);
    size_t size = (size_t)(scanner->at - start);
    return (Bytes){(const uint8_t *)start, size - (size && start[size - 1] == '\r')};
}

void scan_expect_sign(Scanner *scanner, char sign) {
    if (!scan_sign(scanner, sign)) {
        scan_fail(scanner, (const char[]){'`', sign, '`', 0});
    }
}

Bytes scan_expect_name(Scanner *scanner) {
    Bytes name = scan_name(scanner);
    if (!name.size) {
        scan_fail(scanner, "a name");
    }
    return name;
}

int64_t scan_expect_number(Scanner *scanner) {
    int64_t number = 0;
    bool negative = scan_sign(scanner, '-');
    if (!scan_number(scanner, &number)) {
        scan_fail(scanner, "a number");
    }
    return negative ? -number : number;
}

void scan_fail(Scanner *scanner, const char *expected) {
    program_fail(scanner->program, scan_place(scanner),
                 "this is not what gbaspr writes: expected %s", expected);
    scanner->at = scanner->end;
}
