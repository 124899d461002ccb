/* BMFont descriptors, through to frames. */
#include "fuzz/support/fuzz.h"

bool fuzz_one(Context *context, Bytes input) {
    return fuzz_art(context, input);
}
