/* LDtk projects and their levels. */
#include "fuzz/support/fuzz.h"

bool fuzz_one(Context *context, Bytes input) {
    Buffer copy = fuzz_mended_copy(context->arena, input, 0, "{");
    return fuzz_level(context, buffer_bytes(&copy));
}
