#include "compress/stored.h"

#include <string.h>

#include "compress/stream.h"

Bytes compress_stored(Arena *arena, Bytes data) {
    uint8_t *body;
    Bytes stream = stream_new(arena, STREAM_STORED, data.size, data.size, &body);
    if (data.size > 0) {
        memcpy(body, data.data, data.size);
    }
    return stream;
}
