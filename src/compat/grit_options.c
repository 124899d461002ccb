#include "compat/grit_options.h"

#include <stdlib.h>
#include <string.h>

#include "base/path.h"

enum { SMALLEST_TILE = 4 };

static bool has(const GritFlags *flags, GritFlag flag) {
    return flags->of[flag].given;
}

static int read_unit_bytes(const GritFlags *flags, GritFlag flag, int usual_bits) {
    int bits = grit_flag_int(flags, flag, usual_bits);
    int bytes = bits < 16 ? 1 : bits < 32 ? 2 : 4;
    if (bits != 8 * bytes) {
        diag_warning(flags->context->diags, flags->of[flag].place, "`%s` is read as %s%d",
                     grit_flag_text(flags, flag), flags->of[flag].name, 8 * bytes);
    }
    return bytes;
}

static GritCodec read_codec(const GritFlags *flags, GritFlag flag, GritCodec otherwise) {
    return (GritCodec)grit_flag_choice(flags, flag, "!lhr0", (int)otherwise);
}

static GritRange read_range(const GritFlags *flags, GritFlag start, GritFlag end, GritFlag length) {
    GritRange range;
    range.start = grit_flag_int(flags, start, 0);
    range.end = grit_flag_int(flags, end, NOT_GIVEN);
    range.length = grit_flag_int(flags, length, NOT_GIVEN);
    return range;
}

/* RRGGBB, or BGR555 if it has at most four characters. */
static Rgba read_key_color(const GritFlags *flags) {
    const GivenFlag *given = &flags->of[FLAG_KEY_COLOR];
    if (!given->value) {
        return rgba_from_hex(0xff00ff);
    }
    const char *digits = given->value;
    digits += digits[0] == '0' && (digits[1] == 'x' || digits[1] == 'X') ? 2 : 0;
    char *rest;
    unsigned value = (unsigned)strtoull(digits, &rest, 16);
    Rgba color = rgba_from_hex(value);
    if (strlen(digits) <= 4) {
        color = (Rgba){(uint8_t)((value & 31) * 255 / 31), (uint8_t)((value >> 5 & 31) * 255 / 31),
                       (uint8_t)((value >> 10 & 31) * 255 / 31), 255};
    }
    if (*rest && !given->value_is_flag) {
        diag_warning(flags->context->diags, given->place, "`%s` is read as the colour %06X",
                     grit_flag_text(flags, FLAG_KEY_COLOR), rgba_hex(color));
        diag_add_note(flags->context->diags, "`%s` is not hexadecimal", rest);
    }
    return color;
}

static GritKey read_key(const GritFlags *flags) {
    const char *value = flags->of[FLAG_KEY_COLOR].value;
    GritKey key = {.index = max_int(grit_flag_int(flags, FLAG_KEY_INDEX, -1), -1),
                   .all_opaque = value && value[0] == '!'};
    key.has_color = has(flags, FLAG_KEY_COLOR) && !key.all_opaque;
    if (key.has_color) {
        key.color = read_key_color(flags);
    }
    return key;
}

static void read_depth(const GritFlags *flags, GritGraphics *graphics) {
    const char *value = has(flags, FLAG_DEPTH) ? flags->of[FLAG_DEPTH].value : "";
    graphics->alpha_bits = text_equal_any_case(value, "a3i5")   ? 3
                           : text_equal_any_case(value, "a5i3") ? 5
                                                                : 0;
    int depth = graphics->alpha_bits > 0 ? 8 : grit_flag_int(flags, FLAG_DEPTH, 0);
    graphics->depth = depth == 24 || depth == 32 ? 16 : depth;
}

static int read_at_least(const GritFlags *flags, GritFlag flag, int least, int usual) {
    int value = grit_flag_int(flags, flag, usual);
    if (value < least) {
        grit_flag_ignored(flags, flag, text_format(flags->context->arena, "below %d", least));
        return usual;
    }
    return value;
}

static GritGraphics read_graphics(const GritFlags *flags, GritCodec codec) {
    GritGraphics graphics = {.storage.wanted = !has(flags, FLAG_NO_GRAPHICS),
                             .is_texture = has(flags, FLAG_TEXTURE),
                             .shared = has(flags, FLAG_SHARE_TILES) || has(flags, FLAG_TILESET),
                             .columns_first = has(flags, FLAG_COLUMNS_FIRST)};
    graphics.storage.unit_bytes = read_unit_bytes(flags, FLAG_GRAPHICS_UNIT, 32);
    graphics.storage.codec = read_codec(flags, FLAG_GRAPHICS_COMPRESSION, codec);
    read_depth(flags, &graphics);
    graphics.key = read_key(flags);
    graphics.is_bitmap = has(flags, FLAG_BITMAP) || graphics.key.all_opaque;

    graphics.offset = grit_flag_int(flags, FLAG_OFFSET_ALL, 0);
    graphics.offset_zero_too = graphics.offset != 0;
    if (graphics.offset_zero_too) {
        grit_flag_ignored(flags, FLAG_OFFSET_OPAQUE, "beside -gA");
    } else {
        graphics.offset = grit_flag_int(flags, FLAG_OFFSET_OPAQUE, 0);
    }

    graphics.across = read_range(flags, FLAG_LEFT, FLAG_RIGHT, FLAG_WIDTH);
    graphics.down = read_range(flags, FLAG_TOP, FLAG_BOTTOM, FLAG_HEIGHT);
    graphics.across.length = graphics.across.length > 0 ? graphics.across.length : NOT_GIVEN;
    graphics.down.length = graphics.down.length > 0 ? graphics.down.length : NOT_GIVEN;
    int side = has(flags, FLAG_BITMAP) ? 1 : 8;
    int least = graphics.is_bitmap ? 1 : SMALLEST_TILE;
    graphics.tile.width = read_at_least(flags, FLAG_TILE_WIDTH, least, side);
    graphics.tile.height = read_at_least(flags, FLAG_TILE_HEIGHT, least, side);
    graphics.meta.width = read_at_least(flags, FLAG_META_WIDTH, 1, 1);
    graphics.meta.height = read_at_least(flags, FLAG_META_HEIGHT, 1, 1);
    return graphics;
}

static void read_reduction(const GritFlags *flags, GritMap *map) {
    const char *letters =
        has(flags, FLAG_MAP_REDUCTION) ? flags->of[FLAG_MAP_REDUCTION].value : "8";
    letters = letters[0] == '4' ? "pf" : letters[0] == '8' ? "f" : letters[0] == 'a' ? "" : letters;
    if (letters[0] == '!') {
        return;
    }
    map->reuse = strchr(letters, 'f') ? REUSE_FLIPPED : REUSE_EQUAL;
    map->reduce_banks = strchr(letters, 'p') && map->bank < 0;
}

static GritMap read_map(const GritFlags *flags, GritCodec codec) {
    GritMap map = {.storage.wanted = flags->wants_map && !has(flags, FLAG_NO_MAP),
                   .reduce_meta_banks = has(flags, FLAG_META_BANKS)};
    map.storage.unit_bytes = read_unit_bytes(flags, FLAG_MAP_UNIT, 16);
    map.storage.codec = read_codec(flags, FLAG_MAP_COMPRESSION, codec);
    map.layout = (GritLayout)grit_flag_choice(flags, FLAG_MAP_LAYOUT, "fsa", MAP_FLAT);
    map.format = entry_format_parse(has(flags, FLAG_MAP_FORMAT) ? flags->of[FLAG_MAP_FORMAT].value
                                    : map.layout == MAP_AFFINE  ? "i8"
                                                                : "p4vhi10");
    map.offset = entry_bytes(&map.format) > 1 ? grit_flag_int(flags, FLAG_MAP_OFFSET, 0) : 0;
    map.bank = max_int(grit_flag_int(flags, FLAG_MAP_BANK, -1), -1);
    if (map.bank >= 0 && map.format.bank.bits > 0 && map.format.bits <= 16) {
        map.offset &= ~(((1 << map.format.bank.bits) - 1) << map.format.bank.shift);
    }
    read_reduction(flags, &map);
    return map;
}

static GritPalette read_palette(const GritFlags *flags, GritCodec codec) {
    GritPalette palette = {.storage.wanted = !has(flags, FLAG_NO_PALETTE),
                           .shared = has(flags, FLAG_SHARE_PALETTE)};
    palette.storage.unit_bytes = read_unit_bytes(flags, FLAG_PALETTE_UNIT, 16);
    palette.storage.codec = read_codec(flags, FLAG_PALETTE_COMPRESSION, codec);
    palette.range = read_range(flags, FLAG_PALETTE_START, FLAG_PALETTE_END, FLAG_PALETTE_COUNT);
    palette.range.length = palette.range.length >= 0 ? palette.range.length : NOT_GIVEN;
    return palette;
}

static GritFileType type_of_path(const char *path) {
    static const char *const EXTENSIONS[] = {[TYPE_C] = ".c",
                                             [TYPE_ASM] = ".s",
                                             [TYPE_BINARY] = ".bin",
                                             [TYPE_GBFS] = ".gbfs",
                                             [TYPE_GRF] = ".grf"};
    for (GritFileType type = TYPE_C; path && type <= TYPE_GRF; type++) {
        if (text_equal_any_case(path_extension(path), EXTENSIONS[type])) {
            return type;
        }
    }
    return TYPE_ASM;
}

static const char *read_name(const GritFlags *flags, GritFlag flag) {
    const char *value = flags->of[flag].value;
    return value && *value ? value : NULL;
}

static GritOutput read_output(const GritFlags *flags) {
    GritOutput output = {.append = has(flags, FLAG_APPEND),
                         .header = !has(flags, FLAG_NO_HEADER),
                         .path = read_name(flags, FLAG_OUTPUT),
                         .symbol = read_name(flags, FLAG_SYMBOL),
                         .shared_path = read_name(flags, FLAG_SHARED_OUTPUT),
                         .shared_symbol = read_name(flags, FLAG_SHARED_SYMBOL),
                         .tileset = read_name(flags, FLAG_TILESET),
                         .own_folder = read_name(flags, FLAG_OWN_FOLDER)};
    int type = grit_flag_choice(flags, FLAG_FILE_TYPE, "!csbgrB", (int)type_of_path(output.path));
    output.omits_bin = type > TYPE_GRF;
    output.type = output.omits_bin ? TYPE_BINARY : (GritFileType)type;
    output.as_grf = output.type == TYPE_GRF || has(flags, FLAG_GRF);
    output.verbose = grit_flag_choice(flags, FLAG_LOG_LEVEL, "3s2w1e0", INT_MAX) < 2;
    return output;
}

GritOptions grit_options_read(const GritFlags *flags) {
    GritCodec codec = read_codec(flags, FLAG_ALL_COMPRESSION, CODEC_OFF);
    GritOptions options = {.exact = flags->exact};
    options.graphics = read_graphics(flags, codec);
    options.map = read_map(flags, codec);
    options.palette = read_palette(flags, codec);
    if (options.graphics.alpha_bits > 0 && options.palette.range.length == NOT_GIVEN) {
        options.palette.range.length = MAX_PALETTE_SIZE >> options.graphics.alpha_bits;
        grit_flag_ignored(flags, FLAG_PALETTE_END, "on this format; use -pn");
    }
    options.output = read_output(flags);
    return options;
}

GritRange grit_settle_range(GritRange range, int usual_end) {
    int end = range.length != NOT_GIVEN ? range.start + range.length
              : range.end != NOT_GIVEN  ? range.end
                                        : usual_end;
    int low = min_int(range.start, end), high = max_int(range.start, end);
    return (GritRange){low, high, high - low};
}

GritRange grit_palette_range(const GritOptions *options, int size) {
    GritRange range = grit_settle_range(options->palette.range, size);
    range.start = max_int(range.start, 0);
    range.length = clamp_int(range.end - range.start, 0, size);
    range.end = range.start + range.length;
    return range;
}
