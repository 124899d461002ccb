/* Runs of bytes: a view, and a growable buffer for binary data and text. */
#ifndef GBASPR_BASE_BUFFER_H
#define GBASPR_BASE_BUFFER_H

#include <stdarg.h>
#include <stdint.h>

#include "base/arena.h"

#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(at) __attribute__((format(gnu_printf, at, (at) + 1)))
#else
#define PRINTF_LIKE(at) __attribute__((format(printf, at, (at) + 1)))
#endif

typedef struct {
    const uint8_t *data;
    size_t size;
} Bytes;

/* Start one as `Buffer out = {.arena = arena};`. */
typedef struct {
    Arena *arena;
    uint8_t *data;
    size_t size, capacity;
} Buffer;

bool bytes_equal(Bytes a, Bytes b);

/* The same on every machine, so a result may depend on it. */
uint64_t bytes_hash(Bytes bytes);

/* Adds `count` bytes for the caller to fill; the pointer holds until the buffer next grows. */
__attribute__((returns_nonnull)) uint8_t *buffer_extend(Buffer *buffer, size_t count);
void buffer_add(Buffer *buffer, const void *data, size_t count);
void buffer_add_u8(Buffer *buffer, unsigned value);
void buffer_add_le16(Buffer *buffer, unsigned value);
void buffer_add_le32(Buffer *buffer, uint32_t value);
void buffer_add_be32(Buffer *buffer, uint32_t value);

/* Pads with zeros. */
void buffer_align(Buffer *buffer, size_t multiple);

void buffer_add_text(Buffer *buffer, const char *text);

/* Much faster than `buffer_format`, for long tables. */
void buffer_add_int(Buffer *buffer, int64_t value);
PRINTF_LIKE(2) void buffer_format(Buffer *buffer, const char *format, ...);
void buffer_format_list(Buffer *buffer, const char *format, va_list arguments);

Bytes buffer_bytes(const Buffer *buffer);

/* The content with a NUL after it, which `size` does not count. */
__attribute__((returns_nonnull)) char *buffer_text(Buffer *buffer);

static inline unsigned load_le16(const uint8_t *at) {
    return (unsigned)at[0] | (unsigned)at[1] << 8;
}

static inline uint32_t load_le32(const uint8_t *at) {
    return load_le16(at) | (uint32_t)load_le16(at + 2) << 16;
}

static inline uint64_t load_le64(const uint8_t *at) {
    return load_le32(at) | (uint64_t)load_le32(at + 4) << 32;
}

static inline uint32_t load_be32(const uint8_t *at) {
    return (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
}

#endif
