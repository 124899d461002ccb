#include "fuzz/support/fuzz.h"

/* The format has no signature to mend, so the inputs kept for it lead the way. */
bool fuzz_one(Context *context, Bytes input) {
    return fuzz_art(context, input);
}
