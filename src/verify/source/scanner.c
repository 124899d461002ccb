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
    const char *last = scanner->end - scanner->at > 3 ? scanner->at + 2 : NULL;
    do {
        last = last ? memchr(last + 1, '/', (size_t)(scanner->end - last - 1)) : NULL;
    } while (last && last[-1] != '*');
    scanner->at = last ? last + 1 : scanner->end;
    return true;
}

char scan_past_space(Scanner *scanner) {
    if (scanner->program->reading->failed) {
        scanner->at = scanner->end;
    }
    while (scanner->at < scanner->end) {
        const char *at = scanner->at;
        while (at + 1 < scanner->end && *at == ' ') {
            at++;
        }
        char c = *(scanner->at = at);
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

/* 0-15 for a hexadecimal digit, and otherwise more. */
static unsigned digit_value(char c) {
    unsigned digit = (unsigned)c - '0', letter = ((unsigned)c | 0x20) - 'a';
    return digit < 10 ? digit : letter < 6 ? letter + 10 : 16;
}

static bool is_letter(char c) {
    return ((unsigned)c | 0x20) - 'a' < 26 || c == '_';
}

Bytes scan_name(Scanner *scanner) {
    if ((unsigned)scan_peek(scanner) - '0' < 10) {
        return (Bytes){(const uint8_t *)scanner->at, 0};
    }
    const char *start = scanner->at, *at = start, *end = scanner->end;
    bool is_c = scanner->language == LANGUAGE_C;
    for (;; at += is_c ? 2 : 1) {
        while (at < end && (is_letter(*at) || (unsigned)*at - '0' < 10)) {
            at++;
        }
        if (is_c ? end - at < 2 || at[0] != ':' || at[1] != ':' : at == end || *at != '.') {
            break;
        }
    }
    scanner->at = at;
    return (Bytes){(const uint8_t *)start, (size_t)(at - start)};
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

/* Most numbers of a table are a few decimal digits before a comma. */
static bool scan_plain_number(Scanner *scanner, int64_t *out) {
    enum { MOST_DIGITS = 8 };
    if (scan_peek(scanner) > '9' || scanner->end - scanner->at <= MOST_DIGITS) {
        return false;
    }
    const char *start = scanner->at, *at = start;
    int64_t value = 0;
    for (; at < start + MOST_DIGITS && (unsigned)*at - '0' < 10; at++) {
        value = value * 10 + (*at - '0');
    }
    if (at == start || (*at != ',' && *at != '}') || (*start == '0' && at != start + 1)) {
        return false;
    }
    scanner->at = at;
    *out = value;
    return true;
}

bool scan_number(Scanner *scanner, int64_t *out) {
    if (scan_plain_number(scanner, out)) {
        return true;
    }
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
    nibbles = __builtin_bswap64(nibbles);
    nibbles = (nibbles | nibbles >> 4) & 0x00FF00FF00FF00FF;
    nibbles = (nibbles | nibbles >> 8) & 0x0000FFFF0000FFFF;
    *out = (uint32_t)(nibbles | nibbles >> 16);
    return valid;
}

/* Inlined, so that each width has a loop of its own. */
static inline __attribute__((always_inline)) size_t scan_hex_numbers(Scanner *scanner, size_t bytes,
                                                                     uint8_t *out, size_t most) {
    static const char next_line[] = "\n    0x";
    const uint64_t zeros = 0x3030303030303030;
    size_t count = 0, digits = 2 * bytes, padding = 64 - 8 * digits;
    const char *at = scanner->at, *end = scanner->end;
    bool spans_lines = !scanner->stops_at_lines;
    for (; count < most && end - at >= (ptrdiff_t)sizeof "\n    0x12345678,";
         count++, out += bytes) {
        const char *number = at;
        if (memcmp(at, "0x", 2) != 0) {
            if (!spans_lines || memcmp(at, next_line, sizeof next_line - 1) != 0) {
                break;
            }
            number += sizeof next_line - sizeof "0x";
        }
        uint64_t text = load_le64((const uint8_t *)number + 2);
        uint32_t value;
        if (number[2 + digits] != ',' ||
            !eight_digits(padding ? text << padding | zeros >> (64 - padding) : text, &value)) {
            break;
        }
        const uint8_t stored[] = {value & 255, value >> 8 & 255, value >> 16 & 255,
                                  (uint8_t)(value >> 24)};
        memcpy(out, stored, bytes);
        at = number + digits + 3;
    }
    scanner->at = at;
    return count;
}

size_t scan_hex_run(Scanner *scanner, int bytes, uint8_t *out, size_t most) {
    (void)scan_peek(scanner);
    return bytes == 4   ? scan_hex_numbers(scanner, 4, out, most)
           : bytes == 2 ? scan_hex_numbers(scanner, 2, out, most)
                        : scan_hex_numbers(scanner, 1, out, most);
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
