/* zlib on an arena's memory: a stream needs no closing, and may be unwound through. */
#ifndef GBASPR_IMAGE_ZLIB_ARENA_H
#define GBASPR_IMAGE_ZLIB_ARENA_H

#define ZLIB_CONST
#include <zlib.h>

#include "base/arena.h"

static inline void *zlib_allocate(void *arena, uInt count, uInt size) {
    return arena_grow(arena, NULL, 0, (size_t)count * size);
}

static inline void zlib_release(void *arena, void *memory) {
    (void)arena;
    (void)memory;
}

static inline z_stream zlib_stream_in(Arena *arena) {
    return (z_stream){.zalloc = zlib_allocate, .zfree = zlib_release, .opaque = arena};
}

#endif
