/* Verification and the preview, on packed files. The input is a byte that chooses the sheet, the
 * three blobs at fixed sizes, and then the index. The art is two clear 8x8 frames. */
#include "fuzz/support/fuzz.h"
#include "report/report.h"

enum { TILE_BYTES = 64, PALETTE_BYTES = 32, OAM_BYTES = 16, PIXELS = 2 * 8 * 8 };
enum { CHOOSES_CONSOLE = 3, CHOOSES_STREAMED = 4, CHOOSES_2D = 8, CHOOSES_PREVIEW = 0xF0 };

static OutputFile take(Bytes *input, size_t size) {
    OutputFile file = {"input", {input->data, size}};
    *input = (Bytes){input->data + size, input->size - size};
    return file;
}

bool fuzz_one(Context *context, Bytes input) {
    if (input.size < 1 + TILE_BYTES + PALETTE_BYTES + OAM_BYTES) {
        return true;
    }
    static const Rgba pixels[PIXELS] = {0};
    static const uint8_t inks[PIXELS] = {0};
    static const Rgb555 variant_colors[1][MAX_PALETTE_SIZE] = {0};
    unsigned choice = take(&input, 1).content.data[0];
    const Target *target = target_get((Console)((choice & CHOOSES_CONSOLE) % 3), 8);
    VariantSpec variant = {.name.text = "v", .kind = VARIANT_FILL};
    SpriteSpec spec = {.name.text = "a",
                       .style.bpp = target->bpp,
                       .streamed = choice & CHOOSES_STREAMED,
                       .instances = 2,
                       .variants = {&variant, 1, 1}};
    Sheet sheet = {.name = "s",
                   .target = target,
                   .mapping = choice & CHOOSES_2D && target->grid_columns ? MAPPING_2D : MAPPING_1D,
                   .tile_limit = target->tile_count,
                   .palette_limit = target->bank_count,
                   .sprites = &spec,
                   .sprite_count = 1};
    Art art = {.frames = {{8, 8}, 2, .colors = pixels}};
    Reduced reduced = {{8, 8}, 2, inks, 1, .variant_colors = variant_colors};
    Evidence evidence = {.sheet = &sheet, .art = &art, .reduced = &reduced};
    evidence.tiles = take(&input, TILE_BYTES);
    evidence.palette = take(&input, PALETTE_BYTES);
    evidence.oam = take(&input, OAM_BYTES);
    evidence.index = take(&input, input.size);
    if (target->shade_count) {
        evidence.palette.content.size = 1;
    }
    OutputFiles files = {0};
    return verify_evidence(context, &evidence) &&
           ((choice & CHOOSES_PREVIEW) != 0 || report_preview(context, &evidence, &files));
}
