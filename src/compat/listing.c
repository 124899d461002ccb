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

/* Each with a comma after it. */
static uint8_t *put_numbers(uint8_t *at, Bytes data, size_t unit) {
    static const char DIGITS[] = "0123456789ABCDEF";
    for (size_t start = 0; start < data.size; start += unit) {
        *at++ = '0';
        *at++ = 'x';
        for (size_t place = start + unit; place-- > start;) {
            unsigned byte = place < data.size ? data.data[place] : 0;
            *at++ = (uint8_t)DIGITS[byte >> 4];
            *at++ = (uint8_t)DIGITS[byte & 15];
        }
        *at++ = ',';
    }
    return at;
}

void listing_add_numbers(Buffer *out, const char *directive, Bytes data, int unit_bytes) {
    size_t unit = (size_t)unit_bytes;
    size_t line_bytes = unit == 4 ? 32 : 16;
    Bytes start = text_bytes(directive ? directive : "");
    size_t longest_line =
        strlen("\n\t\n") + start.size + line_bytes / unit * (strlen("0x,") + 2 * unit);
    uint8_t *at = buffer_extend(out, (data.size / line_bytes + 1) * longest_line);
    for (size_t done = 0; done < data.size; done += line_bytes) {
        if (done > 0 && done / line_bytes % LINES_IN_PARAGRAPH == 0) {
            *at++ = '\n';
        }
        *at++ = '\t';
        memcpy(at, start.data, start.size);
        size_t left = data.size - done;
        at = put_numbers(at + start.size,
                         (Bytes){data.data + done, left < line_bytes ? left : line_bytes}, unit);
        at -= directive != NULL;
        *at++ = '\n';
    }
    out->size = (size_t)(at - out->data);
}
