#include "base/buffer.h"

#include <stdio.h>
#include <string.h>

bool bytes_equal(Bytes a, Bytes b) {
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

static uint64_t hash_mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 29;
}

uint64_t bytes_hash(Bytes bytes) {
    /* Four lanes, because one chain of multiplications would wait on itself. */
    uint64_t lanes[4] = {bytes.size, 1, 2, 3};
    size_t at = 0;
    for (; at + sizeof lanes <= bytes.size; at += sizeof lanes) {
        for (size_t lane = 0; lane < 4; lane++) {
            lanes[lane] = hash_mix(lanes[lane], load_le64(bytes.data + at + 8 * lane));
        }
    }
    uint64_t hash = hash_mix(hash_mix(hash_mix(lanes[0], lanes[1]), lanes[2]), lanes[3]);
    for (; at + 8 <= bytes.size; at += 8) {
        hash = hash_mix(hash, load_le64(bytes.data + at));
    }
    uint64_t tail = 0;
    for (; at < bytes.size; at++) {
        tail = tail << 8 | bytes.data[at];
    }
    return hash_mix(hash_mix(hash, tail), 0);
}

uint8_t *buffer_extend(Buffer *buffer, size_t count) {
    if (count > SIZE_MAX / 4) {
        arena_fail();
    }
    /* One byte is always spare, for `buffer_text`. */
    if (buffer->size + count >= buffer->capacity) {
        size_t capacity = buffer->size + count + buffer->capacity / 2 + 16;
        buffer->data = arena_grow(buffer->arena, buffer->data, buffer->capacity, capacity);
        buffer->capacity = capacity;
    }
    buffer->size += count;
    return buffer->data + buffer->size - count;
}

void buffer_add(Buffer *buffer, const void *data, size_t count) {
    if (count) {
        memcpy(buffer_extend(buffer, count), data, count);
    }
}

void buffer_add_u8(Buffer *buffer, unsigned value) {
    *buffer_extend(buffer, 1) = (uint8_t)value;
}

void buffer_add_le16(Buffer *buffer, unsigned value) {
    uint8_t *at = buffer_extend(buffer, 2);
    at[0] = (uint8_t)value;
    at[1] = (uint8_t)(value >> 8);
}

void buffer_add_le32(Buffer *buffer, uint32_t value) {
    buffer_add_le16(buffer, value & 0xFFFFU);
    buffer_add_le16(buffer, value >> 16);
}

void buffer_add_be32(Buffer *buffer, uint32_t value) {
    for (int shift = 24; shift >= 0; shift -= 8) {
        buffer_add_u8(buffer, value >> shift);
    }
}

void buffer_align(Buffer *buffer, size_t multiple) {
    size_t count = (multiple - buffer->size % multiple) % multiple;
    memset(buffer_extend(buffer, count), 0, count);
}

void buffer_add_text(Buffer *buffer, const char *text) {
    buffer_add(buffer, text, strlen(text));
}

void buffer_add_int(Buffer *buffer, int64_t value) {
    char digits[24];
    size_t start = sizeof digits;
    uint64_t rest = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    do {
        digits[--start] = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest);
    if (value < 0) {
        digits[--start] = '-';
    }
    buffer_add(buffer, digits + start, sizeof digits - start);
}

void buffer_format_list(Buffer *buffer, const char *format, va_list arguments) {
    char line[256];
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(line, sizeof line, format, again);
    va_end(again);
    if (length < (int)sizeof line) {
        buffer_add(buffer, line, length < 0 ? 0 : (size_t)length);
        return;
    }
    char *at = (char *)buffer_extend(buffer, (size_t)length);
    (void)vsnprintf(at, (size_t)length + 1, format, arguments);
}

void buffer_format(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(buffer, format, arguments);
    va_end(arguments);
}

Bytes buffer_bytes(const Buffer *buffer) {
    return (Bytes){buffer->data ? buffer->data : (const uint8_t *)"", buffer->size};
}

char *buffer_text(Buffer *buffer) {
    *buffer_extend(buffer, 0) = 0;
    return (char *)buffer->data;
}
