/* `render`: memory dumps to a PNG. */
#include "cli/render.h"

#include <string.h>

#include "api/protect.h"
#include "base/commit.h"
#include "base/path.h"
#include "cli/flags.h"
#include "image/write.h"
#include "raster/dump.h"
#include "raster/raster.h"

enum {
    /* These are required, */
    TARGET,
    OUTPUT,
    VRAM,
    PAL,
    OAM,
    /* these draw the backgrounds, */
    IO,
    BG_VRAM,
    BG_PAL,
    /* and these stand in for the registers. The first three are for the GBA only. */
    MAPPING,
    MODE,
    MOSAIC,
    OBJ_HEIGHT,
    BACKDROP,
    FLAG_COUNT
};

static const char *const names[FLAG_COUNT] = {"target", "output",     "vram",    "pal",     "oam",
                                              "io",     "bg-vram",    "bg-pal",  "mapping", "mode",
                                              "mosaic", "obj-height", "backdrop"};

static bool read_mosaic(Context *context, const char *value, Size *out) {
    if (!value) {
        return true;
    }
    size_t length = strcspn(value, "xX");
    bool ok = value[length] && text_to_int(text_copy(context->arena, value, length), &out->width) &&
              text_to_int(value + length + 1, &out->height) &&
              min_int(out->width, out->height) >= 1 &&
              max_int(out->width, out->height) <= RASTER_LARGEST_MOSAIC;
    return ok || flag_refuse(context, "--mosaic", "a size from 1x1 to 16x16", value);
}

static bool read_mode(Context *context, const char *const *given, RasterMode *mode) {
    static const char *const targets[] = {"gba", "gb", "gbc"};
    static const char *const mappings[] = {"1d", "2d"};
    static const char *const heights[] = {"8", "16"};
    int target = 0;
    int mapping = 0;
    int height = 1;
    if (!flag_choice(context, "--target", given[TARGET], targets, 3, &target) ||
        !flag_choice(context, "--mapping", given[MAPPING], mappings, 2, &mapping) ||
        !flag_choice(context, "--obj-height", given[OBJ_HEIGHT], heights, 2, &height) ||
        !flag_int(context, "--mode", given[MODE], 0, RASTER_LAST_VIDEO_MODE, &mode->video_mode)) {
        return false;
    }
    mode->console = (RasterConsole)target;
    mode->mapping_2d = mapping == 1;
    mode->obj_height = 8 << height;
    for (int flag = MAPPING; flag <= OBJ_HEIGHT; flag++) {
        if (given[flag] && (flag == OBJ_HEIGHT) == (mode->console == RASTER_GBA)) {
            return diag_error(context->diags, place_in_file(NULL),
                              "`--%s` does not apply to target `%s`", names[flag], targets[target]);
        }
    }
    return true;
}

static bool check_background_flags(Context *context, const char *const *given,
                                   RasterConsole console) {
    Diags *diags = context->diags;
    for (int flag = BG_VRAM; flag <= BG_PAL; flag++) {
        bool applies = flag == BG_VRAM ? console == RASTER_GBA : console != RASTER_DMG;
        if (given[flag] && !applies) {
            diag_error(diags, place_in_file(NULL), "`--%s` does not apply to target `%s`",
                       names[flag], given[TARGET]);
            return diag_note(diags, "`--%s` holds that", flag == BG_VRAM ? "vram" : "io");
        }
        if (applies && !given[flag] != !given[IO]) {
            diag_error(diags, place_in_file(NULL), "`--%s` needs `--%s`",
                       names[given[IO] ? IO : flag], names[given[IO] ? flag : IO]);
            return diag_note(diags, "`gbaspr render --help` lists the dumps");
        }
    }
    for (int flag = MAPPING; given[IO] && flag <= BACKDROP; flag++) {
        if (given[flag]) {
            diag_error(diags, place_in_file(NULL), "`--%s` cannot go with `--io`", names[flag]);
            return diag_note(diags, "the dumps say that themselves; leave it out");
        }
    }
    return true;
}

static bool read_flags(Context *context, const Strings *arguments, const char **given,
                       RasterDump *dump) {
    Flag flags[FLAG_COUNT];
    for (int i = 0; i < FLAG_COUNT; i++) {
        flags[i] = (Flag){names[i], i == OUTPUT ? 'o' : '\0', true, &given[i]};
    }
    Strings operands = {0};
    if (!flags_parse(context, "render", arguments, flags, FLAG_COUNT, &operands)) {
        return false;
    }
    if (operands.count > 0) {
        diag_error(context->diags, place_in_file(NULL), "`%s` belongs to no flag", *operands.items);
        return diag_note(context->diags, "`gbaspr render` reads dumps; `gbaspr pack` reads sheets");
    }
    for (int i = 0; i <= OAM; i++) {
        if (!given[i]) {
            diag_error(context->diags, place_in_file(NULL), "`gbaspr render` needs `--%s`",
                       names[i]);
            return diag_note(context->diags, "`gbaspr render --help` has an example");
        }
    }
    dump->has_backdrop = given[BACKDROP] != NULL;
    if (given[BACKDROP] && !text_to_color(given[BACKDROP], &dump->backdrop)) {
        return flag_refuse(context, "--backdrop", "a colour such as 87ceeb", given[BACKDROP]);
    }
    return read_mode(context, given, &dump->mode) &&
           check_background_flags(context, given, dump->mode.console) &&
           read_mosaic(context, given[MOSAIC], &dump->mosaic);
}

static bool read_dump(Context *context, const char *path, OutputFile *out) {
    out->path = path;
    return !path || file_read(context, path, place_in_file(NULL), &out->content);
}

Status command_render(Context *context, Terminal *terminal, const Strings *arguments) {
    (void)terminal;
    const char *given[FLAG_COUNT] = {0};
    RasterDump dump = {0};
    if (!read_flags(context, arguments, given, &dump)) {
        return STATUS_BAD_USAGE;
    }
    RasterImage image;
    if (!read_dump(context, given[VRAM], &dump.vram) ||
        !read_dump(context, given[PAL], &dump.palette) ||
        !read_dump(context, given[OAM], &dump.oam) ||
        !read_dump(context, given[IO], &dump.registers) ||
        !read_dump(context, given[BG_VRAM], &dump.background_vram) ||
        !read_dump(context, given[BG_PAL], &dump.background_palette) ||
        !raster_dump(context, &dump, &image)) {
        return STATUS_FAILED;
    }
    Picture picture = {.size = image.size, .colors = image.colors};
    OutputFile png = {given[OUTPUT], png_encode(context->arena, &picture)};
    OutputFiles outputs = {.items = &png, .count = 1};
    /* The user named this very file, so only a source file is taken for a slip. */
    static const char *const sources[] = {".c", ".h", ".s", ".cpp", ".hpp", ".inc", ".asm"};
    Strings inputs = {0};
    for (int flag = VRAM; flag <= BG_PAL; flag++) {
        if (given[flag]) {
            LIST_PUSH(context->arena, &inputs, given[flag]);
        }
    }
    Protection rules = {.owners = {.items = &(const char *){NULL}, .count = 1},
                        .inputs = inputs,
                        .force = !path_has_extension(png.path, sources, COUNT_OF(sources))};
    bool ok = protect_files(context, &outputs, &rules) && files_commit(context, &outputs, false);
    return ok ? STATUS_OK : STATUS_FAILED;
}
