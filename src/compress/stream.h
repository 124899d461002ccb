/* What the BIOS stream formats have in common. */
#ifndef GBASPR_COMPRESS_STREAM_H
#define GBASPR_COMPRESS_STREAM_H

#include "base/buffer.h"

typedef enum {
    STREAM_STORED = 0x00,
    STREAM_LZ77 = 0x10,
    STREAM_HUFFMAN = 0x20, /* plus the bits of a symbol */
    STREAM_RLE = 0x30
} StreamType;

/* A whole stream of zeros but for its header; `*body` is where the `body_bytes` go. */
static inline Bytes stream_new(Arena *arena, unsigned type, size_t unpacked_bytes,
                               size_t body_bytes, uint8_t **body) {
    size_t size = 4 + (body_bytes + 3) / 4 * 4;
    uint8_t *stream = ARENA_NEW(arena, uint8_t, size);
    stream[0] = (uint8_t)type;
    for (int i = 0; i < 3; i++) {
        stream[1 + i] = (uint8_t)(unpacked_bytes >> 8 * i);
    }
    *body = stream + 4;
    return (Bytes){stream, size};
}

#endif
