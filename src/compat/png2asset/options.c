#include "compat/png2asset/options.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/path.h"
#include "compat/listing.h"
#include "hw/target.h"

typedef struct {
    Context *context;
    Strings words;
    int next;
    AssetOptions *options;
    bool relative_paths, uses_metafile;
} Parser;

static const Place COMMAND_LINE = {0};

static bool read_switch(Parser *parser, const char *word) {
    AssetOptions *options = parser->options;
    const struct {
        const char *name;
        bool *field;
    } switches[] = {
        {"--sheet", &options->prints_sheet},
        {"-map", &options->is_map},
        {"-keep_palette_order", &options->keeps_palette},
        {"-repair_indexed_pal", &options->repairs_palette},
        {"-noflip", &options->no_flips},
        {"-keep_duplicate_tiles", &options->keeps_duplicates},
        {"-sprite_no_optimize", &options->keeps_empty},
        {"-use_map_attributes", &options->has_attributes},
        {"-maps_only", &options->no_tiles},
        {"-metasprites_only", &options->no_tiles},
        {"-tiles_only", &options->tiles_only},
        {"-no_palettes", &options->no_palettes},
        {"-use_structs", &options->as_structs},
        {"-bin", &options->as_binary},
        {"-transposed", &options->transposed},
        {"-rel_paths", &parser->relative_paths},
        {"-use_metafile", &parser->uses_metafile},
    };
    for (int i = 0; i < COUNT_OF(switches); i++) {
        if (text_equal(word, switches[i].name)) {
            *switches[i].field = true;
            return true;
        }
    }
    if (text_equal(word, "-spr8x8") || text_equal(word, "-spr8x16")) {
        options->cell.height = text_equal(word, "-spr8x8") ? TILE_SIDE : 2 * TILE_SIDE;
        return true;
    }
    return false;
}

static bool take_value(Parser *parser, const char *flag, const char **out) {
    if (parser->next == parser->words.count) {
        diag_error(parser->context->diags, COMMAND_LINE, "`%s` has no value", flag);
        return diag_note(parser->context->diags, "give it one, after a space");
    }
    *out = parser->words.items[parser->next++];
    return true;
}

typedef struct {
    const char *name;
    int *field;
    int least, most;
} NumberFlag;

static bool read_number(Parser *parser, NumberFlag flag) {
    const char *value;
    if (!take_value(parser, flag.name, &value)) {
        return false;
    }
    char *rest;
    long long number = strtoll(value, &rest, text_equal(flag.name, "-sp") ? 16 : 10);
    if (number < flag.least || number > flag.most) {
        diag_error(parser->context->diags, COMMAND_LINE, "`%s %s` is out of range", flag.name,
                   value);
        return diag_note(parser->context->diags, "it takes %d to %d", flag.least, flag.most);
    }
    if (rest[strspn(rest, "\r")] || rest == value) {
        diag_warning(parser->context->diags, COMMAND_LINE, "`%s %s` is read as %lld", flag.name,
                     value, number);
    }
    *flag.field = (int)number;
    return true;
}

static bool refuse_console(Parser *parser, const char *flag, const char *console) {
    diag_error(parser->context->diags, COMMAND_LINE, "`%s` is for the %s", flag, console);
    return diag_note(parser->context->diags, "gbaspr converts for the Game Boy and the Game Boy "
                                             "Color; keep png2asset for this file");
}

static bool read_pack_mode(Parser *parser, const char *mode) {
    static const char *const foreign[][2] = {
        {"nes", "NES"}, {"sms", "Master System and Game Gear"}, {"sgb", "Super Game Boy"}};
    const char *flag = text_format(parser->context->arena, "-pack_mode %s", mode);
    for (int i = 0; i < COUNT_OF(foreign); i++) {
        if (text_equal(mode, foreign[i][0])) {
            return refuse_console(parser, flag, foreign[i][1]);
        }
    }
    if (text_equal(mode, "1bpp")) {
        parser->options->bpp = 1;
    } else if (!text_equal(mode, "gb")) {
        diag_error(parser->context->diags, COMMAND_LINE, "`%s` names no pack mode", flag);
        return diag_note(parser->context->diags, "the Game Boy's are gb and 1bpp");
    }
    return true;
}

static bool read_flag(Parser *parser, const char *word) {
    enum { SIDE = LIMIT_IMAGE_SIDE };
    AssetOptions *options = parser->options;
    const NumberFlag numbers[] = {
        {"-sw", &options->frame.width, 0, SIDE},
        {"-sh", &options->frame.height, 0, SIDE},
        {"-px", &options->pivot.x, -SIDE, SIDE},
        {"-py", &options->pivot.y, -SIDE, SIDE},
        {"-pw", &options->pivot.width, 0, SIDE},
        {"-ph", &options->pivot.height, 0, SIDE},
        {"-sp", &options->props, 0, UINT8_MAX},
        {"-b", &options->rom_bank, -1, UINT16_MAX},
        {"-bpp", &options->bpp, 1, 8},
        {"-max_palettes", &options->max_palettes, 1, UINT16_MAX},
        {"-tile_origin", &options->tile_origin, 0, UINT16_MAX},
    };
    for (int i = 0; i < COUNT_OF(numbers); i++) {
        if (text_equal(word, numbers[i].name)) {
            return read_number(parser, numbers[i]);
        }
    }
    const char *value = NULL;
    if (text_equal(word, "-o") || text_equal(word, "-c")) {
        return take_value(parser, word, &options->source);
    }
    if (text_equal(word, "-area") || text_equal(word, "-entity_tileset")) {
        return take_value(parser, word, word[1] == 'a' ? &options->area : &options->entity_tileset);
    }
    if (text_equal(word, "-pack_mode")) {
        return take_value(parser, word, &value) && read_pack_mode(parser, value);
    }
    if (text_equal(word, "-source_tileset")) {
        bool ok = take_value(parser, word, &value);
        LIST_PUSH(parser->context->arena, &options->source_tilesets, value);
        return ok;
    }
    if (text_starts_with(word, "-use_nes_") || text_equal(word, "-spr16x16msx")) {
        return refuse_console(parser, word, word[1] == 's' ? "MSX" : "NES");
    }
    if (!read_switch(parser, word)) {
        diag_warning(parser->context->diags, COMMAND_LINE, "unknown flag `%s` is ignored", word);
    }
    return true;
}

static bool read_words(Parser *parser) {
    bool ok = true;
    while (ok && parser->next < parser->words.count) {
        ok = read_flag(parser, parser->words.items[parser->next++]);
    }
    return ok;
}

static bool read_metafile(Workspace *workspace, Parser *parser) {
    Context *context = parser->context;
    const char *path = text_format(context->arena, "%s.meta", parser->options->image);
    Bytes file;
    if (!workspace_has(workspace, path)) {
        return true;
    }
    if (!workspace_read(workspace, path, COMMAND_LINE, &file)) {
        return false;
    }
    const char *text = file.size > LIMIT_SHEET_BYTES ? NULL : text_decode(context->arena, file);
    if (!text) {
        diag_error(context->diags, place_in_file(path), "this is not a short text file");
        return diag_note(context->diags, "it should hold flags, such as `-sw 16 -sh 16`");
    }
    for (text += strspn(text, " \t\n"); *text; text += strspn(text, " \t\n")) {
        size_t length = strcspn(text, " \t\n");
        LIST_PUSH(context->arena, &parser->words, text_copy(context->arena, text, length));
        text += length;
    }
    workspace_protect(workspace, path);
    return read_words(parser);
}

/* A name ends at its first dot: `hero.png.c` gives `hero` and `hero.h`. */
static bool name_outputs(Context *context, AssetOptions *options) {
    if (!options->source) {
        options->source = path_with_extension(context->arena, options->image, ".c");
    }
    const char *file = path_file_name(options->source);
    size_t length = strcspn(file, ".");
    if (length == 0 || options->source[0] == '-') {
        diag_error(context->diags, COMMAND_LINE, "`%s` is no name for the output", options->source);
        return diag_note(context->diags, "write, for example, `-o res/hero.c`");
    }
    options->base =
        text_copy(context->arena, options->source, (size_t)(file - options->source) + length);
    options->name = listing_symbol(context->arena, path_file_name(options->base));
    return true;
}

static bool check_options(Context *context, const AssetOptions *options) {
    Diags *diags = context->diags;
    if (options->bpp > 2) {
        diag_error(diags, COMMAND_LINE, "`-bpp %d` is for another console", options->bpp);
        return diag_note(diags, "the Game Boy's tiles have 2 bits a pixel, or 1 once packed");
    }
    if (options->area && options->rom_bank < 0) {
        diag_error(diags, COMMAND_LINE, "`-area` needs a bank");
        return diag_note(diags, "add `-b` with its number");
    }
    if (options->area &&
        !text_equal(listing_symbol(context->arena, options->area), options->area)) {
        diag_error(diags, COMMAND_LINE, "`%s` is no name for an area", options->area);
        return diag_note(diags, "use letters, digits and `_`, as in `-area LIT`");
    }
    const struct {
        const char *name;
        bool given;
    } map_flags[] = {{"-bin", options->as_binary},
                     {"-transposed", options->transposed},
                     {"-entity_tileset", options->entity_tileset}};
    for (int i = 0; i < COUNT_OF(map_flags); i++) {
        if (map_flags[i].given && !options->is_map) {
            diag_warning(diags, COMMAND_LINE, "`%s` has no effect without `-map`",
                         map_flags[i].name);
        }
    }
    return true;
}

bool asset_options_read(Workspace *workspace, const char *const *arguments, int count,
                        AssetOptions *out) {
    Context *context = workspace->context;
    *out = (AssetOptions){.cell = {TILE_SIDE, 2 * TILE_SIDE},
                          .pivot = {ASSET_DEFAULT, ASSET_DEFAULT, ASSET_DEFAULT, ASSET_DEFAULT},
                          .bpp = 2,
                          .max_palettes = 8,
                          .rom_bank = -1};
    Parser parser = {.context = context, .options = out};
    for (int i = 0; i < count; i++) {
        if (!out->image && !text_equal(arguments[i], "--sheet")) {
            out->image = arguments[i];
        } else {
            LIST_PUSH(context->arena, &parser.words, arguments[i]);
        }
    }
    if (!out->image || out->image[0] == '-') {
        diag_error(context->diags, COMMAND_LINE, "there is no image to convert");
        return diag_note(context->diags, "the image goes before the flags");
    }
    if (!read_words(&parser) || (parser.uses_metafile && !read_metafile(workspace, &parser))) {
        return false;
    }
    const char *folder = parser.relative_paths ? path_folder(context->arena, out->image) : "";
    for (int i = 0; i < out->source_tilesets.count; i++) {
        const char **path = &out->source_tilesets.items[i];
        *path = path_join(context->arena, folder, *path);
    }
    if (out->entity_tileset) {
        out->entity_tileset = path_join(context->arena, folder, out->entity_tileset);
    }
    out->keeps_palette |= out->repairs_palette;
    out->keeps_duplicates |= out->keeps_empty;
    if (out->is_map) {
        out->cell.height = TILE_SIDE;
    }
    return name_outputs(context, out) && check_options(context, out);
}
