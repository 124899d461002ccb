/* Verification and the preview, on packed files. The input is a byte that chooses the sheet, the
 * three blobs at fixed sizes, and then the index. The art is two clear 8x8 frames. */
#include "fuzz/support/fuzz.h"
#include "report/preview.h"
#include "verify/verify.h"

enum { TILE_BYTES = 64, PALETTE_BYTES = 32, OAM_BYTES = 16, PIXELS = 2 * 8 * 8 };
enum { CHOOSES_CONSOLE = 3, CHOOSES_STREAMED = 4, CHOOSES_2D = 8, CHOOSES_PREVIEW = 0xF0 };

static OutputFile take(Bytes *input, const char *name, size_t size) {
    OutputFile file = {name, {input->data, size}};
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
    unsigned choice = take(&input, "choice", 1).content.data[0];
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
    static const FrameSource sources[2] = {{.file = "a.png"}, {.file = "a.png"}};
    Art art = {.frames = {{8, 8}, 2, .colors = pixels}, .sources = sources};
    Reduced reduced = {{8, 8}, 2, inks, 1, .variant_colors = variant_colors};
    OutputFile files[4];
    files[0] = take(&input, "s.tiles.bin", TILE_BYTES);
    files[1] = take(&input, "s.pal.bin", PALETTE_BYTES);
    files[2] = take(&input, "s.oam.bin", OAM_BYTES);
    files[3] = take(&input, "s.gbaspr.json", input.size);
    if (target->shade_count) {
        files[1].content.size = 1;
    }
    Evidence evidence = {&sheet, &art, &reduced, .files = {files, COUNT_OF(files), 0}};
    const Linked *linked = NULL;
    OutputFiles previews = {0};
    Packed figures = {&sheet, .sprites = &(PackedSprite){.spec = &spec},
                      .scenes = &(PackedScene){.tiles = 2}};
    return verify_output(context, &evidence, OUTPUT_BIN, &linked) == VERDICT_SAME &&
           ((choice & CHOOSES_PREVIEW) != 0 ||
            report_preview(context, linked, &figures, &previews));
}
