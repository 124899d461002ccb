#include "emit/c_text.h"

#include <string.h>

/* The eight digits of `value`, the first in the low byte: spreads the nibbles out, then turns them
 * all into characters at once. */
static uint64_t hex_digits(uint32_t value) {
    uint64_t nibbles = value;
    nibbles = (nibbles | nibbles << 16) & 0x0000FFFF0000FFFF;
    nibbles = (nibbles | nibbles << 8) & 0x00FF00FF00FF00FF;
    nibbles = (nibbles | nibbles << 4) & 0x0F0F0F0F0F0F0F0F;
    uint64_t letters = (nibbles + 0x0606060606060606) >> 4 & 0x0101010101010101;
    return __builtin_bswap64(nibbles + 0x3030303030303030 + letters * ('a' - '0' - 10));
}

static void store_le64(uint8_t *at, uint64_t value) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    value = __builtin_bswap64(value);
#endif
    memcpy(at, &value, sizeof value);
}

/* The number in the top `width` bytes, so that its digits come first. */
static inline uint32_t load_left_aligned(const uint8_t *at, size_t width) {
    if (width == 4) {
        return load_le32(at);
    }
    return width == 2 ? (uint32_t)load_le16(at) << 16 : (uint32_t)at[0] << 24;
}

/* Every store is eight bytes wide, and the next overwrites its surplus. */
enum { SLACK = 8 };

static uint8_t *put_numbers(uint8_t *at, Bytes data, size_t width, const char *prefix) {
    uint8_t padded_prefix[SLACK] = {0};
    size_t prefix_length = strlen(prefix);
    memcpy(padded_prefix, prefix, prefix_length + 1);
    for (size_t i = 0; i < data.size; i += width) {
        memcpy(at, padded_prefix, SLACK);
        at += prefix_length;
        store_le64(at, hex_digits(load_left_aligned(data.data + i, width)));
        at += 2 * width;
        *at++ = ',';
    }
    return at - 1;
}

void hex_add_table(Buffer *out, Bytes data, int width, const HexStyle *style) {
    size_t start_length = strlen(style->line_start), end_length = strlen(style->line_end);
    size_t line_bytes = (size_t)style->per_line * (size_t)width;
    size_t lines = (data.size + line_bytes - 1) / line_bytes;
    size_t number_length = strlen(style->prefix) + 2 * (size_t)width + 1;
    uint8_t *at = buffer_extend(out, lines * (start_length + end_length) +
                                         data.size / (size_t)width * number_length + SLACK);
    for (size_t done = 0; done < data.size; done += line_bytes) {
        size_t left = data.size - done;
        Bytes line = {data.data + done, left < line_bytes ? left : line_bytes};
        memcpy(at, style->line_start, start_length);
        at = put_numbers(at + start_length, line, (size_t)width, style->prefix);
        memcpy(at, style->line_end, end_length);
        at += end_length;
    }
    out->size = (size_t)(at - out->data);
}

void c_add_numbers(Buffer *out, Bytes data, int width) {
    HexStyle style = {"    ", "0x", ",\n", width == 1 ? 16 : 8};
    hex_add_table(out, data, width, &style);
}

void c_add_array(Buffer *out, const char *declaration, Bytes data, int width) {
    buffer_add_text(out, declaration);
    buffer_add_text(out, data.size ? " = {\n" : " = {0");
    c_add_numbers(out, data, width);
    buffer_add_text(out, "};\n");
}
