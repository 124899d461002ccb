#include "pack/codec.h"

#include "compress/compress.h"
#include "compress/huffman.h"
#include "compress/lz77.h"
#include "compress/rle.h"
#include "compress/zx0.h"

/* From the quickest to unpack on, so that a tie goes to that one. */
static Bytes encode_best(Arena *arena, Bytes plain, Compression *winner) {
    static const Compression quickest_first[] = {COMPRESSION_RLE, COMPRESSION_LZ77,
                                                 COMPRESSION_HUFFMAN};
    Bytes best = plain;
    *winner = COMPRESSION_NONE;
    for (int i = 0; i < COUNT_OF(quickest_first); i++) {
        Compression codec = quickest_first[i];
        Bytes stream = codec_encode(arena, plain, &codec);
        if (stream.size < best.size) {
            best = stream;
            *winner = codec;
        }
    }
    return best;
}

Bytes codec_encode(Arena *arena, Bytes plain, Compression *compression) {
    if (plain.size == 0) {
        *compression = COMPRESSION_NONE;
    }
    switch (*compression) {
    case COMPRESSION_NONE:
        break;
    case COMPRESSION_LZ77:
        return compress_lz77(arena, plain);
    case COMPRESSION_RLE:
        return compress_rle(arena, plain);
    case COMPRESSION_HUFFMAN:
        return compress_huffman(arena, plain);
    case COMPRESSION_ZX0:
        return compress_zx0(arena, plain);
    case COMPRESSION_BEST:
        return encode_best(arena, plain, compression);
    }
    return plain;
}
