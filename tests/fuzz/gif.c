#include "fuzz/support/fuzz.h"

bool fuzz_one(Context *context, Bytes input) {
    Buffer file = fuzz_mended_copy(context->arena, input, 0, "GIF8");
    return fuzz_art(context, buffer_bytes(&file));
}
