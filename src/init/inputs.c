#include "init/inputs.h"

#include "art/pattern.h"
#include "base/files.h"
#include "base/intern.h"
#include "base/limits.h"
#include "base/path.h"
#include "init/sidecars.h"
#include "level/level.h"

typedef struct {
    Context *context;
    InternTable listed;
    LIST(FileInfo) folders; /* that have been searched, as a link may lead back to one */
    Inputs *out;
} Lister;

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

static bool add_file(Lister *lister, const char *given) {
    Arena *arena = lister->context->arena;
    const char *file = NULL;
    if (!spell_path(lister->context, given, &file)) {
        return false;
    }
    file = file_exists(file) ? sidecars_principal(arena, file) : file;
    if (intern_add(&lister->listed, text_bytes(file)) == lister->out->files.count) {
        LIST_PUSH(arena, &lister->out->files, file);
    }
    return true;
}

static bool is_art(const char *name) {
    static const char *const extensions[] = {".png", ".apng", ".bmp",  ".gif", ".pcx",
                                             ".tga", ".jpg",  ".jpeg", ".ase", ".aseprite",
                                             ".fnt", ".tmx",  ".tmj",  ".ldtk"};
    return path_has_extension(name, extensions, COUNT_OF(extensions)) &&
           !pattern_matches("*.preview.png", name) && !pattern_matches("*.indexed.*", name);
}

static bool is_json_map(Arena *arena, const char *path) {
    Arena *scratch = arena_child(arena);
    bool is_map = text_equal_any_case(path_extension(path), ".json") &&
                  level_is_map(path, file_peek(scratch, path, LIMIT_TEXT_BYTES));
    arena_free(scratch);
    return is_map;
}

static bool is_new_folder(Lister *lister, const FileInfo *folder) {
    for (int i = 0; i < lister->folders.count; i++) {
        if (file_is_same(folder, &lister->folders.items[i])) {
            return false;
        }
    }
    LIST_PUSH(lister->context->arena, &lister->folders, *folder);
    return true;
}

static bool add_folder(Lister *lister, const char *given) {
    Arena *arena = lister->context->arena;
    Strings waiting = {0};
    LIST_PUSH(arena, &waiting, given);
    while (waiting.count) {
        const char *path = waiting.items[--waiting.count];
        FileInfo info;
        Strings names = {0};
        if (!file_info(path, &info) || !info.is_folder) {
            if ((is_art(path_file_name(path)) || is_json_map(arena, path)) &&
                !add_file(lister, path)) {
                return false;
            }
        } else if (is_new_folder(lister, &info) && folder_list(arena, path, &names)) {
            for (int i = names.count - 1; i >= 0; i--) {
                if (names.items[i][0] != '.' && !text_equal(names.items[i], "__MACOSX")) {
                    LIST_PUSH(arena, &waiting, path_join(arena, path, names.items[i]));
                }
            }
        }
    }
    return true;
}

bool inputs_list(Context *context, const char *const *paths, int count, Inputs *out) {
    Lister lister = {context, {.arena = context->arena}, .out = out};
    *out = (Inputs){0};
    for (int i = 0; i < count; i++) {
        FileInfo info;
        bool is_folder = file_info(paths[i], &info) && info.is_folder;
        out->has_folder |= is_folder;
        if (!(is_folder ? add_folder(&lister, paths[i]) : add_file(&lister, paths[i]))) {
            return false;
        }
    }
    if (!out->files.count) {
        diag_error(context->diags, place_in_file(count ? paths[0] : NULL), "there is no art here");
        return diag_note(context->diags,
                         "name pictures, Aseprite files or maps, or a folder that has some");
    }
    return true;
}
