/* The words, numbers and signs of generated source. After a failure a scanner goes to the end. */
#ifndef GBASPR_VERIFY_SOURCE_SCANNER_H
#define GBASPR_VERIFY_SOURCE_SCANNER_H

#include "verify/source/program.h"

typedef enum { LANGUAGE_C, LANGUAGE_GNU_AS, LANGUAGE_RGBDS } Language;

typedef struct {
    Program *program;
    Language language;
    const char *path, *start, *at, *end;
    bool stops_at_lines; /* a line's end is a sign, and not white space */
} Scanner;

Scanner scanner_start(Program *program, Language language, OutputFile file);

/* Each of these first steps over white space and comments. */

/* The next character; 0 at the end. The second is the quick way to the first. */
char scan_past_space(Scanner *scanner);

static inline char scan_peek(Scanner *scanner) {
    if (scanner->end - scanner->at < 2) {
        return scan_past_space(scanner);
    }
    scanner->at += *scanner->at == ' ';
    char c = *scanner->at;
    if (c <= ' ' || c == '/' || c == ';') {
        return scan_past_space(scanner);
    }
    return c;
}

SourcePlace scan_place(Scanner *scanner);
bool scan_at_end(Scanner *scanner);

/* Each steps past what it finds. */
static inline bool scan_sign(Scanner *scanner, char sign) {
    bool found = scan_peek(scanner) == sign;
    scanner->at += found;
    return found;
}

bool scan_word(Scanner *scanner, const char *word);
bool scan_number(Scanner *scanner, int64_t *out);

/* Empty if no name follows. A name of C++ includes its `::`, and an assembler's its dots. */
Bytes scan_name(Scanner *scanner);

/* Adds to `out` as many numbers as follow in the form `0x12ab,` with two digits for each of `bytes`
 * bytes, but at most `most`, and returns their count. Nearly all of a large file is such runs. */
size_t scan_hex_run(Scanner *scanner, int bytes, uint8_t *out, size_t most);

/* The rest of the line, whose end is left. */
Bytes scan_line(Scanner *scanner);

/* These fail if it does not follow. */
void scan_expect_sign(Scanner *scanner, char sign);
Bytes scan_expect_name(Scanner *scanner);
int64_t scan_expect_number(Scanner *scanner);

/* "expected ...", here. */
void scan_fail(Scanner *scanner, const char *expected);

#endif
