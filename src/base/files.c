#include "base/files.h"

#include <errno.h>
#include <string.h>

#include "base/limits.h"
#include "base/os.h"
#include "base/path.h"

const char *os_error_text(int error) {
    switch (error) {
    case ENOENT:
        return "no such file or folder";
    case EACCES:
    case EPERM:
        return "permission denied";
    case EISDIR:
        return "it is a folder";
    case ENOTDIR:
        return "a file stands where its path needs a folder";
    case ENOSPC:
        return "the disk is full";
    case EROFS:
        return "the disk is read-only";
    case ENAMETOOLONG:
        return "the name is too long";
    case EFBIG:
        return "the file is too large";
    case EIO:
        return "input/output error";
    default:
        return strerror(error);
    }
}

bool file_info(const char *path, FileInfo *out) {
    return os_stat(path, out) == 0;
}

bool file_exists(const char *path) {
    FileInfo info;
    return file_info(path, &info);
}

Bytes file_peek(Arena *arena, const char *path, size_t most) {
    FileInfo info;
    if (!file_info(path, &info) || info.is_special) {
        return (Bytes){0};
    }
    size_t size = info.size < most ? (size_t)info.size : most;
    uint8_t *data = arena_grow(arena, NULL, 0, size);
    return os_read_start(path, data, &size) ? (Bytes){0} : (Bytes){data, size};
}

static bool names_an_open_file(const char *path) {
    return text_starts_with(path, "/dev/std") || text_starts_with(path, "/dev/fd/") ||
           text_starts_with(path, "/proc/");
}

const char *file_follow_links(Arena *arena, const char *path) {
    enum { MOST_LINKS = 40 };
    for (int links = 0; links < MOST_LINKS && !names_an_open_file(path); links++) {
        const char *target = os_read_link(arena, path);
        if (!target) {
            return path;
        }
        path = path_join(arena, path_folder(arena, path), target);
    }
    return NULL;
}

bool folder_list(Arena *arena, const char *folder, Strings *out) {
    *out = (Strings){0};
    int error = os_list(arena, *folder ? folder : ".", out);
    if (error == ENOMEM) {
        arena_fail();
    }
    strings_sort_natural(out);
    return !error;
}

static void suggest_similar_file(Context *context, const char *path, Place wanted_at) {
    const char *folder = path_folder(context->arena, path);
    Strings names;
    const char *similar = folder_list(context->arena, folder, &names)
                              ? text_closest(path_file_name(path), names.items, names.count)
                              : NULL;
    if (similar && text_equal_any_case(path_extension(similar), path_extension(path))) {
        diag_note(context->diags, "did you mean %s?", path_join(context->arena, folder, similar));
    } else if (wanted_at.line > 0) {
        diag_note(context->diags, "a path is relative to the file that names it");
    }
}

static bool read_file(Context *context, const char *path, Place wanted_at, bool is_input,
                      Bytes *out) {
    FileInfo info = {0};
    int error = os_stat(path, &info);
    if (!error && info.is_folder) {
        error = EISDIR;
    }
    if (!error && is_input && info.size > LIMIT_FILE_BYTES) {
        return diag_error(context->diags, wanted_at, "%s is larger than the limit of %d MiB", path,
                          LIMIT_FILE_BYTES >> 20);
    }
    if (!error) {
        size_t size = (size_t)info.size;
        uint8_t *data = arena_grow(context->arena, NULL, 0, size);
        error = os_read_start(path, data, &size);
        *out = (Bytes){data, size};
    }
    if (error) {
        diag_error(context->diags, wanted_at, "cannot read %s: %s", path, os_error_text(error));
    }
    if (error == ENOENT) {
        suggest_similar_file(context, path, wanted_at);
    }
    return !error;
}

bool file_read(Context *context, const char *path, Place wanted_at, Bytes *out) {
    return read_file(context, path, wanted_at, true, out);
}

bool file_read_output(Context *context, const char *path, Bytes *out) {
    return read_file(context, path, place_in_file(NULL), false, out);
}

void file_overwrite_start(const char *path, Bytes content) {
    (void)os_overwrite_start(path, content);
}
