#include "api/load.h"

#include <string.h>

#include "art/art.h"
#include "base/files.h"
#include "base/intern.h"
#include "base/json.h"
#include "base/limits.h"
#include "base/path.h"
#include "pack/pack.h"
#include "sheet/sheet.h"

/* The sheets whose `after` led here. */
typedef struct Chain {
    const struct Chain *later;
    FileInfo file;
    int length;
} Chain;

typedef struct {
    InternTable seen;
    Strings *paths;
} Inputs;

static void add_input(Inputs *inputs, const char *path) {
    if (intern_find(&inputs->seen, text_bytes(path)) < 0) {
        const char *copy = text_format(inputs->seen.arena, "%s", path);
        intern_add(&inputs->seen, text_bytes(copy));
        LIST_PUSH(inputs->seen.arena, inputs->paths, copy);
    }
}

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
    static const char *const extensions[] = {".png", ".bmp", ".gif", ".ase", ".aseprite", ".pcx"};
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

static Status read_sheet(Context *context, Word path, const Strings *settings, Sheet *out) {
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

static bool load_art(Context *context, const Chain *later, Inputs *inputs, Loaded *loaded);

static bool extend_chain(Context *context, const Sheet *sheet, Chain *chain) {
    FileInfo earlier = {0};
    bool exists = file_info(sheet->path, &chain->file) && file_info(sheet->after.text, &earlier);
    for (const Chain *link = chain; exists && link; link = link->later) {
        if (file_is_same(&link->file, &earlier)) {
            diag_error(context->diags, sheet->after.at, "following `after` leads back to %s",
                       sheet->after.text);
            return diag_note(context->diags, "the sheet that is loaded first has no `after`");
        }
    }
    chain->length = chain->later ? chain->later->length + 1 : 1;
    return chain->length <= LIMIT_NESTING ||
           diag_error(context->diags, sheet->after.at,
                      "this chain of `after` is longer than the limit of %d sheets", LIMIT_NESTING);
}

/* The earlier sheet's warnings belong to its own build, so only a failure is reported here. */
static bool place_after(Context *context, const Chain *later, Inputs *inputs, Sheet *sheet) {
    Chain chain = {.later = later};
    add_input(inputs, sheet->after.text);
    if (!extend_chain(context, sheet, &chain)) {
        return false;
    }
    Context own = *context;
    own.arena = arena_child(context->arena);
    own.diags = &(Diags){.arena = own.arena};
    Loaded earlier = {0};
    Packed packed;
    bool ok = read_sheet(&own, sheet->after, &(Strings){0}, &earlier.sheet) == STATUS_OK &&
              load_art(&own, &chain, inputs, &earlier) &&
              pack_sheet(&own, &earlier.sheet, earlier.art, &packed);
    if (ok) {
        ok = sheet_place_after(context, &earlier.sheet, packed.layout->tile_end,
                               packed.colored->bank_end, sheet);
    } else {
        diags_append(context->diags, own.diags);
    }
    arena_free(own.arena);
    return ok;
}

static bool load_art(Context *context, const Chain *later, Inputs *inputs, Loaded *loaded) {
    Sheet *sheet = &loaded->sheet;
    if (sheet->after.text && !place_after(context, later, inputs, sheet)) {
        return false;
    }
    loaded->art = ARENA_NEW(context->arena, Art, sheet->sprite_count);
    bool ok = art_load_sheet(context, sheet, loaded->art);
    for (int i = 0; i < sheet->sprite_count; i++) {
        const Strings *paths = &loaded->art[i].inputs;
        for (int n = 0; n < paths->count; n++) {
            add_input(inputs, paths->items[n]);
        }
    }
    return ok;
}

Status load_sheet(Context *context, const char *path, const Strings *settings, Loaded *out) {
    *out = (Loaded){0};
    Inputs inputs = {.seen.arena = context->arena, .paths = &out->inputs};
    add_input(&inputs, path);
    Status status = read_sheet(context, (Word){path, place_in_file(NULL)}, settings, &out->sheet);
    if (status != STATUS_OK) {
        return status;
    }
    return load_art(context, NULL, &inputs, out) ? STATUS_OK : STATUS_FAILED;
}
