#include "fuzz/support/fuzz.h"

bool fuzz_one(Context *context, Bytes input) {
    Buffer file = fuzz_mended_copy(context->arena, input, 4, "\xE0\xA5");
    return fuzz_art(context, buffer_bytes(&file));
}
