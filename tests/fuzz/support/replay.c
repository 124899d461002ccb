/* Stands in for libFuzzer: runs a target on each file of a folder, and on its beginnings. */
#include <stdio.h>
#include <string.h>

#include "base/files.h"
#include "base/path.h"
#include "fuzz/support/fuzz.h"

enum { CUTS = 64 };

int main(int count, char **arguments) {
    Arena *arena = arena_new();
    Diags diags = {.arena = arena};
    Context context = {.arena = arena, .diags = &diags};
    Strings names;
    FUZZ_REQUIRE(count == 2 && folder_list(arena, arguments[1], &names));
    int replayed = 0;
    for (int i = 0; i < names.count; i++) {
        if (names.items[i][0] == '.') {
            continue;
        }
        const char *path = path_join(arena, arguments[1], names.items[i]);
        Bytes input;
        FUZZ_REQUIRE(file_read(&context, path, place_in_file(path), &input));
        (void)fprintf(stderr, "%s\n", names.items[i]);
        for (size_t cut = 0; cut <= CUTS; cut++) {
            size_t size = input.size * cut / CUTS;
            LLVMFuzzerTestOneInput(memcpy(ARENA_NEW(arena, uint8_t, size), input.data, size), size);
        }
        replayed++;
    }
    arena_free(arena);
    FUZZ_REQUIRE(replayed > 0);
    return 0;
}
