#include "api/stale.h"

#include <errno.h>

#include "base/intern.h"
#include "base/os.h"
#include "base/path.h"
#include "emit/butano_text.h"

static bool is_from(Arena *arena, const char *path, const Strings *sheets) {
    enum { ENOUGH = 4096 };
    FileInfo info;
    if (!file_info(path, &info) || info.is_folder || info.is_special) {
        return false;
    }
    Bytes start = file_peek(arena, path, ENOUGH);
    const char *text = text_copy(arena, start.size ? (const char *)start.data : "", start.size);
    for (int i = 0; i < sheets->count; i++) {
        if (text_starts_with(text, butano_opening(arena, sheets->items[i]))) {
            return true;
        }
    }
    return false;
}

Strings stale_headers_find(Arena *arena, const char *folder, const Strings *sheets,
                           const OutputFiles *written) {
    Arena *scratch = arena_child(arena);
    /* Some file systems keep the capitals of the file that was replaced. */
    InternTable current = {.arena = scratch};
    for (int i = 0; i < written->count; i++) {
        intern_add(&current,
                   text_bytes(text_lower(scratch, path_file_name(written->items[i].path))));
    }
    Strings names = {0}, stale = {0};
    folder_list(scratch, folder, &names);
    for (int i = 0; i < names.count; i++) {
        const char *name = names.items[i], *path = path_join(scratch, folder, name);
        if (text_starts_with(name, "bn_") && text_equal(path_extension(name), ".h") &&
            intern_find(&current, text_bytes(text_lower(scratch, name))) < 0 &&
            is_from(scratch, path, sheets)) {
            LIST_PUSH(arena, &stale, path_join(arena, folder, name));
        }
    }
    arena_free(scratch);
    return stale;
}

bool stale_headers_remove(Diags *diags, const Strings *paths) {
    bool ok = true;
    for (int i = 0; i < paths->count; i++) {
        int error = os_remove(paths->items[i]);
        if (error && error != ENOENT) {
            ok = diag_error(diags, place_in_file(paths->items[i]),
                            "cannot remove this header, whose item is no longer in its sheet: %s",
                            os_error_text(error));
        }
    }
    return ok;
}
