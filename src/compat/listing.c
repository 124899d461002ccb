#include "compat/listing.h"

#include <string.h>

enum { LINES_IN_PARAGRAPH = 8 };

const char *listing_symbol(Arena *arena, const char *name) {
    char *symbol = text_copy(arena, name, strlen(name));
    for (char *at = symbol; *at; at++) {
        bool is_letter = (*at >= 'a' && *at <= 'z') || (*at >= 'A' && *at <= 'Z');
        if (!is_letter && !(*at >= '0' && *at <= '9' && at > symbol)) {
            *at = '_';
        }
    }
    return symbol;
}

const char *listing_c_type(int unit_bytes) {
    return unit_bytes == 1 ? "unsigned char" : unit_bytes == 2 ? "unsigned short" : "unsigned int";
}

const char *listing_gnu_directive(int unit_bytes) {
    return unit_bytes == 1 ? ".byte " : unit_bytes == 2 ? ".hword " : ".word ";
}

static void add_line(Buffer *out, Bytes data, size_t unit) {
    static const char DIGITS[] = "0123456789ABCDEF";
    size_t count = (data.size + unit - 1) / unit;
    uint8_t *at = buffer_extend(out, count * (2 * unit + 3));
    for (size_t i = 0; i < count; i++) {
        *at++ = '0';
        *at++ = 'x';
        for (size_t place = (i + 1) * unit; place-- > i * unit;) {
            unsigned byte = place < data.size ? data.data[place] : 0;
            *at++ = (uint8_t)DIGITS[byte >> 4];
            *at++ = (uint8_t)DIGITS[byte & 15];
        }
        *at++ = ',';
    }
}

void listing_add_numbers(Buffer *out, const char *directive, Bytes data, int unit_bytes) {
    size_t line_bytes = unit_bytes == 4 ? 32 : 16;
    for (size_t done = 0; done < data.size; done += line_bytes) {
        bool starts_paragraph = done > 0 && done / line_bytes % LINES_IN_PARAGRAPH == 0;
        buffer_add_text(out, starts_paragraph ? "\n\t" : "\t");
        buffer_add_text(out, directive ? directive : "");
        size_t left = data.size - done;
        add_line(out, (Bytes){data.data + done, left < line_bytes ? left : line_bytes},
                 (size_t)unit_bytes);
        out->size -= directive != NULL;
        buffer_add_u8(out, '\n');
    }
}
