/* PNG and APNG, with each chunk's CRC mended so that mutations get past it. */
#include <zlib.h>

#include "fuzz/support/fuzz.h"

bool fuzz_one(Context *context, Bytes input) {
    Buffer file = fuzz_mended_copy(context->arena, input, 0, "\x89PNG");
    for (size_t at = 8; at + 12 <= file.size && load_be32(file.data + at) <= file.size - at - 12;) {
        uInt length = load_be32(file.data + at);
        uLong sum = crc32(0, file.data + at + 4, length + 4);
        at += length + 8;
        for (int shift = 24; shift >= 0; shift -= 8) {
            file.data[at++] = (uint8_t)(sum >> shift);
        }
    }
    return fuzz_art(context, buffer_bytes(&file));
}
