#include "init/init.h"

#include "base/files.h"
#include "base/intern.h"
#include "init/sidecars.h"

typedef struct {
    const char *const *files;
    SpriteDraft *sprites;
} Drafting;

/* A sheet is UTF-8 text, and on every system it reads `\` as a folder separator. */
static bool spell_path(Context *context, const char *given, const char **out) {
    Buffer path = {.arena = context->arena};
    bool is_text = true;
    for (const char *at = given; *at;) {
        int character = utf8_next(&at);
        is_text = is_text && character >= ' ';
        utf8_add(&path, character == '\\' || character < ' ' ? '/' : character);
    }
    *out = buffer_text(&path);
    if (is_text && (file_exists(*out) || !file_exists(given))) {
        while (text_starts_with(*out, "./") && (*out)[2] != '/') {
            *out += 2;
        }
        return true;
    }
    diag_add_error(context->diags, place_in_file(given), "a sheet cannot name this file");
    return diag_note(context->diags,
                     "rename it: a path is UTF-8, without control characters or backslashes");
}

static bool list_files(Context *context, const char *const *images, int count, Strings *out) {
    InternTable listed = {.arena = context->arena};
    for (int i = 0; i < count; i++) {
        const char *file = NULL;
        if (!spell_path(context, images[i], &file)) {
            return false;
        }
        file = file_exists(file) ? sidecars_principal(context->arena, file) : file;
        if (intern_add(&listed, text_bytes(file)) == out->count) {
            LIST_PUSH(context->arena, out, file);
        }
    }
    return true;
}

static bool draft_one(Context *task, int index, void *data) {
    const Drafting *drafting = data;
    return draft_sprite(task, drafting->files[index], &drafting->sprites[index]);
}

/* Resident tiles are compressed as one, so the sidecars must agree. */
static void choose_compression(Arena *arena, SheetDraft *sheet) {
    const char *first = sheet->sprites.items[0].compression;
    bool agreed = first != NULL;
    for (int i = 1; agreed && i < sheet->sprites.count; i++) {
        const char *own = sheet->sprites.items[i].compression;
        agreed = own && text_equal(own, first);
    }
    sheet->compression = agreed ? first : NULL;
    for (int i = 0; !agreed && i < sheet->sprites.count; i++) {
        SpriteDraft *sprite = &sheet->sprites.items[i];
        if (sprite->compression) {
            DRAFT_DOUBT(arena, sprite, "its `compression: %s` needs a sheet of its own",
                        sprite->compression);
        }
    }
}

bool init_sheet(Context *context, const char *const *images, int count, Buffer *out) {
    Strings files = {0};
    if (!list_files(context, images, count, &files)) {
        return false;
    }
    if (files.count == 0) {
        return diag_error(context->diags, place_in_file(NULL), "`init` needs an image");
    }
    Drafting drafting = {files.items, ARENA_NEW(context->arena, SpriteDraft, files.count)};
    if (!parallel_for(context, "studying", files.count, draft_one, &drafting)) {
        return false;
    }
    SheetDraft sheet = {.sprites = {drafting.sprites, files.count, files.count}};
    draft_join_sequences(context->arena, &sheet);
    draft_name_sprites(context->arena, &sheet);
    choose_compression(context->arena, &sheet);
    if (!draft_fit(context, &sheet)) {
        return false;
    }
    for (int i = 0; i < sheet.sprites.count; i++) {
        const SpriteDraft *sprite = &sheet.sprites.items[i];
        for (int j = 0; j < sprite->doubts.count; j++) {
            diag_warning(context->diags, place_in_file(sprite->files.items[0]), "%s",
                         sprite->doubts.items[j]);
        }
    }
    draft_print(&sheet, out);
    return true;
}
