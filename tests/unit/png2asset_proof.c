/* The proof of png2asset's files notices a changed number of each kind. */
#include <string.h>

#include "compat/png2asset/proof.h"
#include "image/write.h"
#include "support/check.h"

enum { SIDE = 16 };

static OutputFiles disk_with_picture(Arena *arena) {
    uint8_t indices[SIDE * SIDE];
    Rgba palette[8];
    for (int i = 0; i < COUNT_OF(palette); i++) {
        palette[i] = rgba_from_hex(0x1F1507U * (unsigned)(i + 1));
    }
    for (int i = 0; i < SIDE * SIDE; i++) {
        indices[i] = (uint8_t)((i * i / 7 + i / 3) % 4 + i % SIDE / 8 * 4);
    }
    OutputFiles disk = {0};
    Picture picture = {{SIDE, SIDE}, NULL, indices, palette, COUNT_OF(palette)};
    LIST_PUSH(arena, &disk, (OutputFile){"a.png", png_encode(arena, &picture)});
    return disk;
}

/* Changes the last character of the first `text` after `after` in the source. */
static bool passes(Context *context, const char *flag, const char *after, const char *text) {
    const char *const words[] = {"a.png", "-keep_palette_order", "-use_map_attributes", flag};
    OutputFiles disk = disk_with_picture(context->arena);
    Workspace workspace = workspace_new(context, &disk);
    AssetOptions options;
    Asset asset;
    CHECK(asset_options_read(&workspace, words, COUNT_OF(words), &options) &&
          asset_convert(&workspace, &options, &asset));
    AssetFiles files = asset_files(context->arena, &asset);
    Bytes source = files.source.content;
    char *copy = text_copy(context->arena, (const char *)source.data, source.size);
    files.source.content = text_bytes(copy);
    if (after) {
        strstr(strstr(copy, after), text)[strlen(text) - 1] ^= 1;
    }
    Context quiet = {.arena = context->arena, .diags = &(Diags){.arena = context->arena}};
    return asset_prove(&quiet, &asset, &files);
}

static void a_changed_number_is_noticed(Context *context) {
    static const struct {
        const char *flag, *after, *text;
    } changes[] = {
        {"-spr8x8", "a_palettes", "RGB8(3"},         {"-spr8x8", "a_metasprite0", "ITEM(-8"},
        {"-spr8x8", "a_metasprite0", "ITEM(-8, -8"}, {"-spr8x8", "a_metasprite0", "-8, 0"},
        {"-spr8x8", "a_metasprite0", "S_PAL(0"},     {"-spr8x16", "a_tiles", "0x2"},
        {"-tiles_only", "a_tiles", "0x2"},           {"-map", "a_map[", "0x00"},
        {"-map", "a_map_attributes", "0x00"},
    };
    for (int i = 0; i < COUNT_OF(changes); i++) {
        CHECK(passes(context, changes[i].flag, NULL, NULL));
        CHECK(!passes(context, changes[i].flag, changes[i].after, changes[i].text));
    }
}

int main(void) {
    return RUN_TESTS(TEST(a_changed_number_is_noticed));
}
