/* Flags and images come in any order. A value is the rest of its word or else the next word, and
 * the last of a kind wins. */
#include "compat/gfx2gba_options.h"

#include <string.h>

#include "base/numbers.h"

typedef struct {
    Diags *diags;
    const char *flag, *value;
} Setting;

static bool read_switch(const char *word, GfxOptions *options) {
    const struct {
        const char *name;
        bool *sets[3];
    } switches[] = {
        {"-m", {&options->has_map, &options->reduced}},
        {"-M", {&options->has_map}},
        {"-mm", {&options->has_map, &options->reduced, &options->in_blocks}},
        {"-MM", {&options->has_map, &options->in_blocks}},
        {"-mc", {&options->map_by_columns}},
        {"-tc", {&options->tiles_by_columns}},
        {"-F", {&options->no_flips}},
        {"-B", {&options->blanks_only}},
        {"-rs", {&options->affine}},
        {"-x", {&options->separate_palettes}},
        {"-A", {&options->offset_zero_too}},
        {"-P", {&options->palette.omitted}},
        {"-G", {&options->graphics.omitted}},
        {"-D", {&options->map.omitted}},
        {"-X", {&options->palette.omitted, &options->graphics.omitted, &options->map.omitted}},
        {"-zp", {&options->palette.compressed}},
        {"-zt", {&options->graphics.compressed}},
        {"-zm", {&options->map.compressed}},
        {"-Z",
         {&options->palette.compressed, &options->graphics.compressed, &options->map.compressed}},
        {"-align", {&options->aligned}},
        {"-q", {&options->quiet}},
    };
    for (int i = 0; i < COUNT_OF(switches); i++) {
        if (text_equal(word, switches[i].name)) {
            for (int j = 0; j < COUNT_OF(switches[i].sets) && switches[i].sets[j]; j++) {
                *switches[i].sets[j] = true;
            }
            return true;
        }
    }
    return false;
}

static bool refuse(Setting setting, const char *takes) {
    return diag_error(setting.diags, place_in_file(NULL), "%s takes %s, not `%s`", setting.flag,
                      takes, setting.value);
}

static bool read_number(Setting setting, int most, int *out) {
    if (text_to_int(setting.value, out) && *out >= 0 && *out <= most) {
        return true;
    }
    return refuse(setting, text_format(setting.diags->arena, "a number from 0 to %d", most));
}

static bool read_choice(Setting setting, const char *const *words, const int *meanings, int count,
                        int *out) {
    for (int i = 0; i < count; i++) {
        if (text_equal_any_case(setting.value, words[i])) {
            *out = meanings[i];
            return true;
        }
    }
    return refuse(setting, text_join(setting.diags->arena, words, count, "or"));
}

static bool read_side(Setting setting, int *out) {
    static const char *const WORDS[] = {"1", "8", "16", "32", "64"};
    return read_choice(setting, WORDS, (const int[]){1, 8, 16, 32, 64}, COUNT_OF(WORDS), out);
}

static bool read_depth(Setting setting, int *out) {
    static const char *const WORDS[] = {"16", "256", "32k"};
    return read_choice(setting, WORDS, (const int[]){4, 8, 16}, COUNT_OF(WORDS), out);
}

static bool read_format(Setting setting, GfxFormat *out) {
    static const char *const WORDS[] = {"raw", "src", "asm", "arm"};
    int format = GFX_RAW;
    bool known =
        read_choice(setting, WORDS, (const int[]){GFX_RAW, GFX_C, GFX_GNU_ASM, GFX_ARM_ASM},
                    COUNT_OF(WORDS), &format);
    *out = (GfxFormat)format;
    return known;
}

/* The name goes into assembler as it is, so it must not be able to hold anything else. */
static bool read_section(Setting setting, const char **out) {
    *out = setting.value;
    size_t length = strspn(setting.value, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                          "0123456789._");
    return (length > 0 && !setting.value[length]) ||
           refuse(setting, "a name of letters, digits, `.` and `_`");
}

static bool apply(Setting setting, GfxOptions *options) {
    switch (setting.flag[1]) {
    case 'c':
        return read_depth(setting, &options->depth);
    case 't':
        return read_side(setting, &options->tile);
    case 'T':
        return read_side(setting, &options->meta);
    case 'a':
        return read_number(setting, 255, &options->transparent_index);
    case 'C':
        return read_number(setting, 255, &options->index_offset);
    case 'v':
        return read_number(setting, 1023, &options->tile_offset);
    case 'b':
        return read_number(setting, 15, &options->bank);
    case 'f':
        return read_format(setting, &options->format);
    case 's':
        return read_section(setting, &options->section);
    case 'p':
        options->palette_name = setting.value;
        return true;
    case 'o':
        options->folder = setting.value;
        return true;
    default:
        (setting.flag[2] == 'p'   ? &options->palette
         : setting.flag[2] == 'm' ? &options->map
                                  : &options->graphics)
            ->extension = setting.value;
        return true;
    }
}

static const char *flag_with_value(const char *word) {
    static const char *const FLAGS[] = {"-c", "-t", "-T", "-a", "-C",  "-v",  "-b",
                                        "-f", "-s", "-p", "-o", "-Sp", "-Sm", "-St"};
    for (int i = 0; i < COUNT_OF(FLAGS); i++) {
        if (text_starts_with(word, FLAGS[i])) {
            return FLAGS[i];
        }
    }
    return NULL;
}

static bool settle(Diags *diags, GfxOptions *options) {
    Place place = place_in_file(NULL);
    if (options->images.count == 0) {
        return diag_error(diags, place, "there is no image to convert");
    }
    if (options->has_map && options->depth == 16) {
        diag_error(diags, place, "a map needs tiles with a palette");
        return diag_note(diags, "use -c16 or -c256");
    }
    if (options->has_map && options->tile == 1) {
        options->tile = 8;
    }
    if (options->meta > 1 && options->meta < options->tile) {
        return diag_error(diags, place, "a metatile (-T%d) cannot be smaller than a tile (-t%d)",
                          options->meta, options->tile);
    }
    if (!options->has_map && (options->map_by_columns || options->blanks_only || options->affine ||
                              options->tile_offset || options->bank)) {
        diag_warning(diags, place, "-mc, -B, -rs, -v and -b have no effect without -m or -M");
    }
    if (options->affine && options->bank) {
        diag_warning(diags, place, "-b has no effect beside -rs, whose entries have no bank");
    }
    if (options->depth == 16 && (options->index_offset || options->transparent_index)) {
        diag_warning(diags, place, "-a and -C have no effect beside -c32k, which has no indices");
    }
    return true;
}

bool gfx_options_read(Context *context, const char *const *arguments, int count, GfxOptions *out) {
    *out = (GfxOptions){.depth = 8,
                        .tile = 1,
                        .meta = 1,
                        .graphics.extension = ".raw",
                        .map.extension = ".map",
                        .palette.extension = ".pal",
                        .folder = "",
                        .section = ".rodata"};
    Diags *diags = context->diags;
    Place place = place_in_file(NULL);
    for (int i = 0; i < count; i++) {
        const char *word = arguments[i];
        const char *flag = flag_with_value(word);
        if (word[0] != '-') {
            LIST_PUSH(context->arena, &out->images, word);
        } else if (text_equal(word, "-ap") || text_equal(word, "-aps")) {
            diag_error(diags, place, "%s asks for aPLib, which gbaspr does not write", word);
            return diag_note(diags, "leave it out to get LZ77 from -zt, -zm, -zp or -Z; the BIOS "
                                    "unpacks that");
        } else if (read_switch(word, out)) {
            continue;
        } else if (!flag) {
            diag_warning(diags, place, "unknown flag `%s` is ignored", word);
        } else if (text_equal(word, flag) && i + 1 == count) {
            return diag_error(diags, place, "%s needs a value", flag);
        } else {
            const char *value = text_equal(word, flag) ? arguments[++i] : word + strlen(flag);
            if (!apply((Setting){diags, flag, value}, out)) {
                return false;
            }
        }
    }
    return settle(diags, out);
}
