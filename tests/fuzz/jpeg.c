#include "fuzz/support/fuzz.h"

bool fuzz_one(Context *context, Bytes input) {
    Buffer file = fuzz_mended_copy(context->arena, input, 0, "\xFF\xD8\xFF");
    return fuzz_art(context, buffer_bytes(&file));
}
