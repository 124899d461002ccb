#include <stdio.h>
#include <stdlib.h>

#include "base/diag_print.h"
#include "fuzz/support/fuzz.h"

_Noreturn void fuzz_fail(const char *file, int line, const char *what) {
    (void)fprintf(stderr, "%s:%d: failed: %s\n", file, line, what);
    abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena *arena = arena_new();
    Diags diags = {.arena = arena};
    Context context = {.arena = arena, .diags = &diags, .threads = 1};
    bool ok = fuzz_one(&context, (Bytes){data, size});
    FUZZ_REQUIRE(ok == (diags.errors == 0));
    Buffer printed = {.arena = arena};
    diags_print(&diags, false, &printed);
    arena_free(arena);
    return 0;
}
