#include "api/protect.h"

#include "base/intern.h"
#include "base/path.h"
#include "emit/emit.h"

static Bytes identity(Arena *arena, const FileInfo *info) {
    uint64_t *key = ARENA_NEW(arena, uint64_t, 2);
    key[0] = info->device;
    key[1] = info->number;
    return (Bytes){(const uint8_t *)key, 2 * sizeof *key};
}

static bool is_source_file(const char *path) {
    static const char *const extensions[] = {".c", ".h", ".s", ".cpp", ".hpp", ".inc", ".asm"};
    return path_has_extension(path, extensions, COUNT_OF(extensions));
}

static bool check_existing(Context *context, const char *path, const char *owner,
                           const InternTable *inputs, bool force) {
    FileInfo info;
    if (!file_info(path, &info) || info.is_folder) {
        return true;
    }
    if (intern_find(inputs, identity(inputs->arena, &info)) >= 0) {
        diag_error(context->diags, place_in_file(owner), "the output %s is also an input", path);
        return diag_note(context->diags, "choose another folder with `-o`, or another `name`");
    }
    if (!force && info.size > 0 && is_source_file(path) &&
        !file_first_line_has(path, GENERATED_MARK)) {
        diag_error(context->diags, place_in_file(owner),
                   "%s is already there, and gbaspr did not generate it", path);
        return diag_note(context->diags, "choose another folder with `-o` or another `name`, or "
                                         "overwrite it with `--force`");
    }
    return true;
}

bool protect_files(Context *context, const OutputFiles *outputs, const Strings *owners,
                   const Strings *inputs, bool force) {
    Arena *scratch = arena_child(context->arena);
    InternTable input_files = {.arena = scratch};
    for (int i = 0; i < inputs->count; i++) {
        FileInfo info;
        if (file_info(inputs->items[i], &info)) {
            intern_add(&input_files, identity(scratch, &info));
        }
    }
    InternTable names = {.arena = scratch};
    bool ok = true;
    for (int i = 0; ok && i < outputs->count; i++) {
        const char *path = outputs->items[i].path;
        /* Windows and macOS take names that differ only in case for one file. */
        const char *name = text_lower(scratch, text_starts_with(path, "./") ? path + 2 : path);
        int first = intern_add(&names, text_bytes(name));
        if (first < i) {
            diag_error(context->diags, place_in_file(owners->items[i]),
                       "%s would also be written for %s", path, owners->items[first]);
            diag_note(context->diags, "give one of them another name");
        }
        ok = first == i && check_existing(context, path, owners->items[i], &input_files, force);
    }
    arena_free(scratch);
    return ok;
}
