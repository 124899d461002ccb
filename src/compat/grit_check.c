#include "compat/grit_check.h"

#include <string.h>

#include "base/limits.h"
#include "base/path.h"

static bool refuse(const GritFlags *flags, GritFlag flag, const char *why, const char *remedy) {
    Diags *diags = flags->context->diags;
    diag_error(diags, flags->of[flag].place, "`%s` %s", grit_flag_text(flags, flag), why);
    return diag_note(diags, "%s", remedy);
}

static bool check_graphics(const GritFlags *flags, const GritGraphics *graphics) {
    if (flags->of[FLAG_TILES].given && flags->of[FLAG_BITMAP].given) {
        return refuse(flags, FLAG_BITMAP, "contradicts `-gt`", "ask for a bitmap or for tiles");
    }
    int depth = graphics->depth;
    if (depth < 0 || depth > 16 || (depth & (depth - 1)) != 0) {
        return refuse(flags, FLAG_DEPTH, "is no depth",
                      "the depths are 1, 2, 4, 8 and 16, and with -gx a3i5 and a5i3");
    }
    if (graphics->alpha_bits > 0 && !graphics->is_texture) {
        return refuse(flags, FLAG_DEPTH, "is a format of textures only", "add -gx");
    }
    if ((int64_t)graphics->tile.width * graphics->meta.width > LIMIT_IMAGE_SIDE ||
        (int64_t)graphics->tile.height * graphics->meta.height > LIMIT_IMAGE_SIDE) {
        return diag_error(flags->context->diags, place_in_file(NULL),
                          "a metatile is larger than the limit of %d pixels a side",
                          LIMIT_IMAGE_SIDE);
    }
    return true;
}

static bool check_map(const GritFlags *flags, const GritOptions *options) {
    const GritMap *map = &options->map;
    const GritGraphics *graphics = &options->graphics;
    if (graphics->shared && (!map->storage.wanted || graphics->is_bitmap || graphics->depth > 8 ||
                             graphics->alpha_bits > 0)) {
        return refuse(flags, flags->of[FLAG_TILESET].given ? FLAG_TILESET : FLAG_SHARE_TILES,
                      "shares tiles between maps, but there is no map",
                      "use -m, with tiles of at most 8 bits a pixel");
    }
    if (!map->storage.wanted) {
        return true;
    }
    if (map->format.index.bits == 0 || map->format.bits > 32) {
        return refuse(flags, FLAG_MAP_FORMAT, "is no format for map entries",
                      "the usual one is -mB16:p4vhi10; it needs an `i`, and 32 bits at most");
    }
    if (map->layout == MAP_SCREENBLOCKS && !graphics->is_bitmap &&
        (SCREENBLOCK_SIDE % (graphics->tile.width * graphics->meta.width) != 0 ||
         SCREENBLOCK_SIDE % (graphics->tile.height * graphics->meta.height) != 0)) {
        return refuse(flags, FLAG_MAP_LAYOUT, "needs tiles and metatiles that divide 256 pixels",
                      "use -mLf for other sizes");
    }
    return true;
}

static bool check_output(const GritFlags *flags, const GritOutput *output, int image_count) {
    if (image_count > 1 && output->symbol) {
        return refuse(flags, FLAG_SYMBOL, "would give several images one symbol",
                      "leave it out, and each is named after its file");
    }
    if (image_count > 1 && output->path && !output->append) {
        return refuse(flags, FLAG_OUTPUT, "would give several images one file",
                      "add -fa to put them all in it");
    }
    if (output->path && !*path_file_name(output->path)) {
        return refuse(flags, FLAG_OUTPUT, "names a folder", "add a file name to it");
    }
    if (output->shared_path && !*path_file_name(output->shared_path)) {
        return refuse(flags, FLAG_SHARED_OUTPUT, "names a folder", "add a file name to it");
    }
    if (output->tileset && !text_equal_any_case(path_extension(output->tileset), ".png") &&
        !text_equal_any_case(path_extension(output->tileset), ".bmp")) {
        return refuse(flags, FLAG_TILESET, "is in a format that gbaspr does not write",
                      "keep the tileset as .png or .bmp");
    }
    return true;
}

static void warn_of_idle_map_flags(const GritFlags *flags, const GritOptions *options) {
    const GritMap *map = &options->map;
    if (!map->storage.wanted || !grit_has_metatiles(&options->graphics)) {
        grit_flag_ignored(flags, FLAG_META_BANKS, "without a map of metatiles");
    }
    if (!map->storage.wanted) {
        return;
    }
    if (entry_bytes(&map->format) == 1) {
        grit_flag_ignored(flags, FLAG_MAP_OFFSET, "on entries of one byte");
    }
    if (map->format.bank.bits == 0) {
        grit_flag_ignored(flags, FLAG_MAP_BANK, "on entries without a bank");
    }
    const GivenFlag *reduction = &flags->of[FLAG_MAP_REDUCTION];
    if (reduction->given && !reduction->value_is_flag &&
        reduction->value[strspn(reduction->value, "tpf48a!")]) {
        diag_warning(flags->context->diags, reduction->place, "part of `%s` is ignored",
                     grit_flag_text(flags, FLAG_MAP_REDUCTION));
        diag_add_note(flags->context->diags,
                      "-mR takes any of t, p and f, or one of 4, 8, a and !");
    }
}

static void warn_of_idle_flags(const GritFlags *flags, const GritOptions *options) {
    if (flags->of[FLAG_PALETTE_FILE].given) {
        grit_flag_ignored(flags, FLAG_PALETTE_FILE, "here, so its colours may get other indices");
        diag_add_note(flags->context->diags,
                      "only BlocksDS's grit has it; save the image with that palette instead");
    }
    grit_flag_ignored(flags, FLAG_ALL_UNITS, "in grit either; use -gu, -mu and -pu");
    if (options->palette.shared) {
        for (GritFlag flag = FLAG_PALETTE_START; flag <= FLAG_PALETTE_COUNT; flag++) {
            grit_flag_ignored(flags, flag, "on a shared palette, which holds the colours in use");
        }
    } else if (!options->graphics.shared) {
        grit_flag_ignored(flags, FLAG_SHARED_OUTPUT, "without -pS or -gS");
        grit_flag_ignored(flags, FLAG_SHARED_SYMBOL, "without -pS or -gS");
    } else if (options->palette.storage.wanted) {
        diag_warning(flags->context->diags, place_in_file(NULL),
                     "shared tiles have an empty palette unless that is shared too");
        diag_add_note(flags->context->diags, "add -pS, or -p! if you need none");
    }
    if (!options->palette.shared && !options->graphics.shared) {
        grit_flag_ignored(flags, FLAG_OWN_FOLDER, "without -pS or -gS");
    }
    if (options->output.type == TYPE_BINARY) {
        grit_flag_ignored(flags, FLAG_APPEND, "on binary files");
    }
}

bool grit_options_check(const GritFlags *flags, const GritOptions *options, int image_count) {
    if (!check_graphics(flags, &options->graphics) || !check_map(flags, options) ||
        !check_output(flags, &options->output, image_count)) {
        return false;
    }
    warn_of_idle_map_flags(flags, options);
    warn_of_idle_flags(flags, options);
    return true;
}
