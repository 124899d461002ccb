/* The command lines of grit and gfx2gba, on files in memory. The input's first line holds the
 * arguments, a word `gfx2gba` first for that command. The rest is the flag file of `a.png`, and
 * also the earlier content of `all.c`, `all.h` and `all.gbfs`. */
#include <string.h>

#include "compat/gfx2gba.h"
#include "compat/grit.h"
#include "compat/grit_options.h"
#include "compat/png2asset/command.h"
#include "compat/sidecar.h"
#include "fuzz/support/fuzz.h"
#include "image/write.h"

enum { WIDTH = 19, HEIGHT = 16, LONGEST_SIDE = 300 };

static OutputFiles make_images(Arena *arena) {
    Rgba palette[MAX_PALETTE_SIZE], colors[WIDTH * HEIGHT];
    uint8_t banked[WIDTH * HEIGHT], few[WIDTH * HEIGHT];
    for (unsigned i = 0; i < MAX_PALETTE_SIZE; i++) {
        palette[i] = rgba_from_hex(0xff00ff + i * 0x0b1d35);
    }
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        few[i] = (uint8_t)(i % WIDTH % 8 * (i / WIDTH % 3));
        banked[i] = (uint8_t)(few[i] + i % WIDTH / 8 * 16);
        colors[i] = palette[banked[i]];
        colors[i].a = (uint8_t)(i * 7);
    }
    Size size = {WIDTH, HEIGHT};
    const OutputFile files[] = {
        {"a.png", png_encode(arena, &(Picture){size, NULL, banked, palette, MAX_PALETTE_SIZE})},
        {"b.bmp", bmp_encode(arena, &(Picture){size, NULL, few, palette, 16})},
        {"c.png", png_encode(arena, &(Picture){.size = size, .colors = colors})},
        {"t.bmp", bmp_encode(arena, &(Picture){{8, 16}, NULL, few, palette, 16})}};
    OutputFiles images = {0};
    for (int i = 0; i < COUNT_OF(files); i++) {
        LIST_PUSH(arena, &images, files[i]);
    }
    return images;
}

static OutputFiles make_disk(Arena *arena, Bytes rest) {
    static const char *const NAMES[] = {"a.grit", "a.png.meta", "all.c", "all.h", "all.gbfs"};
    /* Encoding the images takes longer than most inputs do, so they are kept for good. */
    static Arena *keeper;
    static OutputFiles images;
    if (!keeper) {
        keeper = arena_new();
        FUZZ_REQUIRE(keeper);
        images = make_images(keeper);
    }
    OutputFiles disk = {0};
    for (int i = 0; i < images.count; i++) {
        LIST_PUSH(arena, &disk, images.items[i]);
    }
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        LIST_PUSH(arena, &disk, (OutputFile){NAMES[i], rest});
    }
    return disk;
}

static bool is_long(GritRange range) {
    return range.start < -LONGEST_SIDE || range.length > LONGEST_SIDE || range.end > LONGEST_SIDE ||
           (range.end != NOT_GIVEN && range.end < -LONGEST_SIDE);
}

/* Areas of megapixels are legal but would slow the search; those past the limits stay in. */
static bool asks_for_much(Arena *arena, const Strings *arguments, const char *flag_file) {
    Diags unheard = {.arena = arena};
    Context context = {.arena = arena, .diags = &unheard};
    GritWords words = {0};
    grit_words_from_arguments(arena, arguments->items, arguments->count, &words);
    grit_words_from_file(arena, "a.grit", flag_file, &words);
    GritFlags flags = grit_flags_read(&context, &words);
    GritGraphics graphics = grit_options_read(&flags).graphics;
    int64_t width = (int64_t)graphics.tile.width * graphics.meta.width;
    int64_t height = (int64_t)graphics.tile.height * graphics.meta.height;
    bool is_far_too_large = graphics.across.length > 1 << 27 || width > 1 << 27;
    return !is_far_too_large && (is_long(graphics.across) || is_long(graphics.down) ||
                                 width > LONGEST_SIDE || height > LONGEST_SIDE);
}

bool fuzz_one(Context *context, Bytes input) {
    Arena *arena = context->arena;
    char *line = text_copy(arena, (const char *)input.data, input.size);
    size_t length = strcspn(line, "\n");
    size_t skipped = length + (length < input.size);
    Bytes rest = {(const uint8_t *)line + skipped, input.size - skipped};
    line[length] = 0;
    Strings arguments = {0};
    for (const char *at = line; *at; at += strspn(at, " ")) {
        LIST_PUSH(arena, &arguments, text_copy(arena, at, strcspn(at, " ")));
        at += strcspn(at, " ");
    }
    const char *flag_file = text_decode(arena, rest);
    if (flag_file) {
        sidecar_read(context, "a.grit", flag_file);
    }

    OutputFiles disk = make_disk(arena, rest);
    Workspace workspace = workspace_new(context, &disk);
    Buffer out = {.arena = arena};
    if (arguments.count > 0 && text_equal(arguments.items[0], "gfx2gba")) {
        return gfx2gba_command(&workspace, arguments.items + 1, arguments.count - 1, &out);
    }
    if (arguments.count > 0 && text_equal(arguments.items[0], "png2asset")) {
        bool ok = png2asset_command(&workspace, arguments.items + 1, arguments.count - 1, &out);
        FUZZ_REQUIRE(!workspace.disproved);
        return ok;
    }
    return asks_for_much(arena, &arguments, flag_file ? flag_file : "") ||
           grit_command(&workspace, arguments.items, arguments.count, &out);
}
