/* Palette files, under each kind of name that changes how one is read. */
#include "art/palette_file.h"
#include "fuzz/support/fuzz.h"

bool fuzz_one(Context *context, Bytes input) {
    static const char *const names[] = {"input.pal", "input.hex", "input.act", "input.bin"};
    bool all_read = true;
    for (int i = 0; i < COUNT_OF(names); i++) {
        int errors = context->diags->errors;
        if (palette_is_image(context->arena, names[i], input)) {
            continue;
        }
        Colors colors;
        bool ok = palette_parse(context, names[i], input, &colors);
        FUZZ_REQUIRE(context->diags->errors == errors + !ok);
        FUZZ_REQUIRE(!ok || (colors.count > 0 && colors.count <= MAX_PALETTE_SIZE));
        all_read &= ok;
    }
    return all_read;
}
