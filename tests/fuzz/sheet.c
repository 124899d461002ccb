/* Sheets, from the file's bytes to a validated Sheet. */
#include "sheet/sheet.h"
#include "fuzz/support/fuzz.h"

bool fuzz_one(Context *context, Bytes input) {
    Sheet sheet;
    if (!sheet_parse(context, "art/s.yaml", input, &sheet)) {
        return false;
    }
    FUZZ_REQUIRE(sheet.tile_base < sheet.tile_limit &&
                 sheet.tile_limit <= sheet.target->tile_count);
    FUZZ_REQUIRE(sheet.palette_base < sheet.palette_limit);
    for (int i = 0; i < sheet.sprite_count; i++) {
        const PaletteSpec *palette = &sheet.sprites[i].palette;
        FUZZ_REQUIRE(sprite_has_image(&sheet.sprites[i]));
        FUZZ_REQUIRE(palette->kind != PALETTE_FROM ||
                     sheet.sprites[palette->from].palette.kind != PALETTE_FROM);
    }
    return true;
}
