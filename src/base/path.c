#include "base/path.h"

#include <string.h>

static bool is_separator(char c) {
    return c == '/' || c == '\\';
}

const char *path_file_name(const char *path) {
    const char *name = path;
    for (; *path; path++) {
        name = is_separator(*path) ? path + 1 : name;
    }
    return name;
}

const char *path_extension(const char *path) {
    const char *name = path_file_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot != name ? dot : name + strlen(name);
}

bool path_has_extension(const char *path, const char *const *extensions, int count) {
    for (int i = 0; i < count; i++) {
        if (text_equal_any_case(path_extension(path), extensions[i])) {
            return true;
        }
    }
    return false;
}

char *path_with_extension(Arena *arena, const char *path, const char *extension) {
    return text_format(arena, "%.*s%s", (int)(path_extension(path) - path), path, extension);
}

char *path_stem(Arena *arena, const char *path) {
    const char *name = path_file_name(path);
    return text_copy(arena, name, (size_t)(path_extension(name) - name));
}

char *path_folder(Arena *arena, const char *path) {
    size_t length = (size_t)(path_file_name(path) - path);
    while (length > 1 && is_separator(path[length - 1]) && path[length - 2] != ':') {
        length--;
    }
    return text_copy(arena, path, length);
}

bool path_is_absolute(const char *path) {
    return is_separator(path[0]) || (path[0] && path[1] == ':' && is_separator(path[2]));
}

char *path_join(Arena *arena, const char *folder, const char *path) {
    if (!*folder || text_equal(folder, ".") || path_is_absolute(path)) {
        return text_copy(arena, path, strlen(path));
    }
    const char *separator = is_separator(folder[strlen(folder) - 1]) ? "" : "/";
    return text_format(arena, "%s%s%s", folder, separator, path);
}
