#include "base/unicode.h"

enum { HIGH_SURROGATES = 0xD800, LOW_SURROGATES = 0xDC00, AFTER_SURROGATES = 0xE000 };

int utf8_next(const char **text) {
    const uint8_t *at = (const uint8_t *)(*text)++;
    if (at[0] < 0x80) {
        return at[0];
    }
    if (at[0] < 0xC2 || at[0] > 0xF4) {
        return UTF8_INVALID;
    }
    int more = 1 + (at[0] >= 0xE0) + (at[0] >= 0xF0);
    int character = at[0] & (0x3F >> more);
    for (int i = 1; i <= more; i++) {
        if ((at[i] & 0xC0) != 0x80) {
            return UTF8_INVALID;
        }
        character = character << 6 | (at[i] & 0x3F);
    }
    static const int lowest[] = {0, 0x80, 0x800, 0x10000};
    if (character < lowest[more] || character > 0x10FFFF ||
        (character >= HIGH_SURROGATES && character < AFTER_SURROGATES)) {
        return UTF8_INVALID;
    }
    *text += more;
    return character;
}

int utf8_length(const char *text) {
    int count = 0;
    for (; *text; count++) {
        utf8_next(&text);
    }
    return count;
}

void utf8_add(Buffer *buffer, int character) {
    static const unsigned lead[] = {0, 0xC0, 0xE0, 0xF0};
    int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    buffer_add_u8(buffer, lead[more] | (unsigned)character >> 6 * more);
    while (more-- > 0) {
        buffer_add_u8(buffer, 0x80 | ((unsigned)character >> 6 * more & 0x3F));
    }
}

static int load_unit(const uint8_t *at, bool big_endian) {
    return at[big_endian] | at[!big_endian] << 8;
}

Bytes utf8_from_utf16(Arena *arena, Bytes file, bool big_endian) {
    Buffer text = {.arena = arena};
    for (size_t at = 0; at + 2 <= file.size; at += 2) {
        int unit = load_unit(file.data + at, big_endian);
        int next = at + 4 <= file.size ? load_unit(file.data + at + 2, big_endian) : 0;
        if (unit >= HIGH_SURROGATES && unit < LOW_SURROGATES && next >= LOW_SURROGATES &&
            next < AFTER_SURROGATES) {
            unit = 0x10000 + ((unit - HIGH_SURROGATES) << 10) + (next - LOW_SURROGATES);
            at += 2;
        }
        utf8_add(&text, unit);
    }
    return buffer_bytes(&text);
}
