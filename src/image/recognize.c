#include "image/recognize.h"

#include <string.h>

#include "base/numbers.h"

enum { SIGNATURE_BYTES = 8, NAME_BYTES = 4, CHUNK_FRAME_BYTES = 12 };

static bool is_plain_png(Bytes file, bool *moves) {
    static const char *const written[] = {"acTL", "IHDR", "PLTE", "tRNS",
                                          "IDAT", "IEND", "fcTL", "fdAT"};
    if (file.size < SIGNATURE_BYTES ||
        memcmp(file.data, "\x89PNG\r\n\x1a\n", SIGNATURE_BYTES) != 0) {
        return false;
    }
    for (uint64_t at = SIGNATURE_BYTES; at + CHUNK_FRAME_BYTES <= file.size;
         at += CHUNK_FRAME_BYTES + (uint64_t)load_be32(file.data + at)) {
        int kind = 0;
        while (kind < COUNT_OF(written) &&
               memcmp(file.data + at + 4, written[kind], NAME_BYTES) != 0) {
            kind++;
        }
        if (kind == COUNT_OF(written)) {
            return false;
        }
        *moves |= kind == 0;
    }
    return true;
}

static bool is_plain_bmp(Bytes file) {
    enum { INFO_AT = 14, INFO_BYTES = 40, BITS_AT = 28, COMPRESSION_AT = 30, COLORS_AT = 46 };
    if (file.size < INFO_AT + INFO_BYTES || memcmp(file.data, "BM", 2) != 0) {
        return false;
    }
    unsigned bits = load_le16(file.data + BITS_AT);
    return load_le32(file.data + INFO_AT) == INFO_BYTES && bits <= 8 &&
           load_le32(file.data + COMPRESSION_AT) == 0 &&
           load_le32(file.data + COLORS_AT) == 1U << bits;
}

bool picture_may_be_ours(Bytes file) {
    bool moves = false;
    return is_plain_png(file, &moves) || is_plain_bmp(file);
}

bool movie_may_be_ours(Bytes file) {
    bool moves = false;
    return is_plain_png(file, &moves) && moves;
}
