#include "base/text.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"

static bool is_digit(int c) {
    return c >= '0' && c <= '9';
}

static int lower(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : (unsigned char)c;
}

static int hex_digit(char c) {
    if (is_digit(c)) {
        return c - '0';
    }
    return lower(c) >= 'a' && lower(c) <= 'f' ? lower(c) - 'a' + 10 : -1;
}

char *text_copy(Arena *arena, const char *text, size_t length) {
    return memcpy(ARENA_NEW(arena, char, length + 1), text, length);
}

char *text_format(Arena *arena, const char *format, ...) {
    Buffer text = {.arena = arena};
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&text, format, arguments);
    va_end(arguments);
    return buffer_text(&text);
}

Bytes text_bytes(const char *text) {
    return (Bytes){(const uint8_t *)text, strlen(text)};
}

bool text_equal(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

bool text_equal_any_case(const char *a, const char *b) {
    for (; *a && lower(*a) == lower(*b); a++) {
        b++;
    }
    return !*a && !*b;
}

bool text_starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

char *text_upper(Arena *arena, const char *text) {
    char *copy = text_copy(arena, text, strlen(text));
    for (char *at = copy; *at; at++) {
        *at = (char)(*at >= 'a' && *at <= 'z' ? *at - 'a' + 'A' : *at);
    }
    return copy;
}

char *text_lower(Arena *arena, const char *text) {
    char *copy = text_copy(arena, text, strlen(text));
    for (char *at = copy; *at; at++) {
        *at = (char)lower(*at);
    }
    return copy;
}

/* Compares the numbers at `*a` and `*b`, and steps past them. */
static int compare_digit_runs(const char **a, const char **b) {
    *a += strspn(*a, "0");
    *b += strspn(*b, "0");
    size_t a_length = strspn(*a, "0123456789");
    size_t b_length = strspn(*b, "0123456789");
    if (a_length != b_length) {
        return a_length < b_length ? -1 : 1;
    }
    int order = strncmp(*a, *b, a_length);
    *a += a_length;
    *b += b_length;
    return order;
}

int text_compare_natural(const char *a, const char *b) {
    int order = 0;
    for (const char *left = a, *right = b; !order && (*left || *right);) {
        if (is_digit(*left) && is_digit(*right)) {
            order = compare_digit_runs(&left, &right);
        } else {
            order = lower(*left++) - lower(*right++);
        }
    }
    return order ? order : strcmp(a, b);
}

static int compare_names(const void *a, const void *b) {
    return text_compare_natural(*(const char *const *)a, *(const char *const *)b);
}

void strings_sort_natural(Strings *texts) {
    if (texts->count > 1) {
        qsort((void *)texts->items, (size_t)texts->count, sizeof(const char *), compare_names);
    }
}

bool text_to_int(const char *text, int *out) {
    bool negative = *text == '-';
    text += negative || *text == '+';
    int base = text[0] == '0' && lower(text[1]) == 'x' ? 16 : 10;
    text += base == 16 ? 2 : 0;
    int value = 0;
    do {
        int digit = hex_digit(*text);
        if (digit < 0 || digit >= base || value > (INT_MAX - digit) / base) {
            return false;
        }
        value = value * base + digit;
    } while (*++text);
    *out = negative ? -value : value;
    return true;
}

bool text_to_color(const char *text, Rgba *out) {
    bool is_short = text[0] == '#' && strlen(text) == 4;
    if (text[0] == '#') {
        text++;
    } else if (text[0] == '0' && lower(text[1]) == 'x') {
        text += 2;
    }
    if (!is_short && strlen(text) != 6) {
        return false;
    }
    unsigned hex = 0;
    for (; *text; text++) {
        int digit = hex_digit(*text);
        if (digit < 0) {
            return false;
        }
        hex = is_short ? hex << 8 | (unsigned)digit * 0x11 : hex << 4 | (unsigned)digit;
    }
    *out = rgba_from_hex(hex);
    return true;
}

enum { LONGEST_COMPARED = 63 };

/* Insertions, deletions, changes and swaps of neighbours, ignoring case. */
static int edit_distance(const char *a, int a_length, const char *b, int b_length) {
    int cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    int last = 0;
    for (int i = 0; i <= a_length; i++) {
        for (int j = 0; j <= b_length; j++) {
            last = i + j;
            if (i > 0 && j > 0) {
                last = min_int(min_int(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + (lower(a[i - 1]) != lower(b[j - 1])));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                last = min_int(last, cost[i - 2][j - 2] + 1);
            }
            cost[i][j] = last;
        }
    }
    return last;
}

const char *text_closest(const char *word, const char *const *candidates, int count) {
    size_t length = strlen(word);
    const char *best = NULL;
    int best_distance = (int)(length / 3) + 1 + (length == 2 || length == 5);
    for (int i = 0; i < count && length <= LONGEST_COMPARED; i++) {
        size_t other = strlen(candidates[i]);
        if (other > LONGEST_COMPARED) {
            continue;
        }
        int distance = edit_distance(word, (int)length, candidates[i], (int)other);
        if (length >= 3 && text_starts_with(candidates[i], word)) {
            distance = min_int(distance, 1);
        }
        if (distance < best_distance) {
            best = candidates[i];
            best_distance = distance;
        }
    }
    return best;
}

char *text_join(Arena *arena, const char *const *words, int count, const char *last) {
    Buffer text = {.arena = arena};
    for (int i = 0; i < count; i++) {
        if (i > 0 && i == count - 1) {
            buffer_format(&text, " %s ", last);
        } else if (i > 0) {
            buffer_add_text(&text, ", ");
        }
        buffer_add_text(&text, words[i]);
    }
    return buffer_text(&text);
}

char *text_identifier(Arena *arena, const char *text) {
    char *identifier = ARENA_NEW(arena, char, strlen(text) + 1);
    for (char *at = identifier; *text; at++) {
        int c = (unsigned char)*text < 0x80 ? *text++ : utf8_next(&text);
        bool stays = is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
        *at = (char)(stays ? c : '_');
    }
    return identifier;
}

const char *plural(long count) {
    return count == 1 ? "" : "s";
}

char *text_decode(Arena *arena, Bytes file) {
    if (file.size >= 2 && file.size % 2 == 0) {
        /* Without a BOM, UTF-16 shows in the zero half of its first, ASCII, character. */
        unsigned first = load_le16(file.data);
        if (first == 0xFEFF || (file.data[0] && !file.data[1])) {
            file = utf8_from_utf16(arena, file, false);
        } else if (first == 0xFFFE || (!file.data[0] && file.data[1])) {
            file = utf8_from_utf16(arena, file, true);
        }
    }
    if (file.size >= 3 && memcmp(file.data, "\xEF\xBB\xBF", 3) == 0) {
        file = (Bytes){file.data + 3, file.size - 3};
    }
    char *text = text_copy(arena, (const char *)file.data, file.size);
    if (strlen(text) != file.size) {
        return NULL;
    }
    char *end = strchr(text, '\r');
    if (end) {
        for (const char *at = end; *at; end++) {
            char c = *at++;
            at += c == '\r' && *at == '\n';
            *end = (char)(c == '\r' ? '\n' : c);
        }
        *end = 0;
    }
    return text;
}
