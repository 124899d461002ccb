#include "api/load.h"

#include <string.h>

#include "art/art.h"
#include "art/background.h"
#include "base/files.h"
#include "base/json.h"
#include "base/limits.h"
#include "base/path.h"
#include "sheet/sheet.h"

/* YAML takes in JSON, so a JSON file is a sheet unless it has an atlas's keys. A broken one is more
 * likely an atlas, if its name says JSON. */
static bool is_atlas(Arena *arena, const char *path, Bytes file) {
    Diags ignored = {.arena = arena};
    Context quiet = {.arena = arena, .diags = &ignored};
    JsonDocument json;
    if (file.size > LIMIT_TEXT_BYTES || !json_parse(&quiet, "", file, &json)) {
        return text_equal_any_case(path_extension(path), ".json");
    }
    return json_member(&json.root, "frames") || json_member(&json.root, "textures");
}

static bool is_image(Arena *arena, const char *path, Bytes file) {
    enum { SAMPLE_BYTES = 1024 };
    /* A cut-off or placeholder image is better reported as a bad image than as a bad sheet. */
    static const char *const extensions[] = {".png", ".bmp", ".gif", ".ase",  ".aseprite",
                                             ".pcx", ".tga", ".jpg", ".jpeg", ".fnt"};
    if (path_has_extension(path, extensions, COUNT_OF(extensions))) {
        return true;
    }
    Arena *scratch = arena_child(arena);
    Bytes sample = {file.data, file.size < SAMPLE_BYTES ? file.size : SAMPLE_BYTES};
    const char *text = text_decode(scratch, sample);
    bool found = !text || (text[strspn(text, " \t\n")] == '{' && is_atlas(scratch, path, file));
    arena_free(scratch);
    return found;
}

Status load_sheet(Context *context, Word path, const Strings *settings, Sheet *out) {
    Context reading = *context;
    reading.arena = arena_child(context->arena);
    Bytes file;
    Status status = STATUS_FAILED;
    if (!file_read(&reading, path.text, path.at, &file)) {
        status = STATUS_FAILED;
    } else if (is_image(reading.arena, path.text, file)) {
        bool ok = sheet_for_image(context, path.text, settings->items, settings->count, out);
        status = ok ? STATUS_OK : (settings->count ? STATUS_BAD_USAGE : STATUS_FAILED);
    } else if (settings->count > 0) {
        diag_error(context->diags, place_in_file(path.text),
                   "this is a sheet, and keys as flags are for packing an image without one");
        diag_note(context->diags, "put `%s: %s` in the sheet", settings->items[0],
                  settings->items[1]);
        status = STATUS_BAD_USAGE;
    } else if (sheet_parse(context, path.text, file, out)) {
        status = STATUS_OK;
    }
    arena_free(reading.arena);
    return status;
}

static void add_inputs(Arena *arena, const Strings *paths, Loaded *loaded) {
    for (int i = 0; i < paths->count; i++) {
        LIST_PUSH(arena, &loaded->inputs, paths->items[i]);
    }
}

bool load_art(Context *context, Loaded *loaded) {
    const Sheet *sheet = &loaded->sheet;
    loaded->art = ARENA_NEW(context->arena, Art, sheet->sprite_count);
    loaded->background_art = ARENA_NEW(context->arena, BackgroundArt, sheet->background_count);
    bool ok = art_load_sheet(context, sheet, loaded->art);
    ok = art_load_backgrounds(context, sheet, loaded->background_art) && ok;
    for (int i = 0; i < sheet->sprite_count; i++) {
        add_inputs(context->arena, &loaded->art[i].inputs, loaded);
    }
    for (int i = 0; i < sheet->background_count; i++) {
        add_inputs(context->arena, &loaded->background_art[i].inputs, loaded);
    }
    return ok;
}
