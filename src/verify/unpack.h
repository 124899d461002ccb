/* Decoders for the GBA BIOS formats, which share nothing with the encoders. */
#ifndef GBASPR_VERIFY_UNPACK_H
#define GBASPR_VERIFY_UNPACK_H

#include "base/buffer.h"

typedef enum {
    STREAM_UNKNOWN,
    STREAM_LZ77,
    STREAM_RLE,
    STREAM_HUFFMAN, /* at four or eight bits */
    STREAM_ZX0      /* which has no header to tell it by */
} StreamKind;

typedef struct {
    StreamKind kind;
    size_t size; /* once unpacked; below 16 MiB */
} StreamHeader;

StreamHeader unpack_header(Bytes stream);

/* Both write the header's `size` bytes to `out`, and return NULL. For a bad stream they return the
 * reason, as a clause: "it ends early". The first also refuses what only VRAM's 16-bit stores would
 * spoil: a size that is not whole stores, and an LZ77 match at distance 1. */
const char *unpack_to_vram(Bytes stream, uint8_t *out);
const char *unpack_to_wram(Bytes stream, uint8_t *out);

/* For a stream of any kind that a table names. The size is what `unpack_as` writes at most. */
size_t unpack_size_as(StreamKind kind, Bytes stream);
const char *unpack_as(StreamKind kind, Bytes stream, uint8_t *vram);

#endif
