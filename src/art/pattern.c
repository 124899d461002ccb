#include "art/pattern.h"

#include <string.h>

#include "base/files.h"
#include "base/limits.h"
#include "base/path.h"
#include "image/recognize.h"

bool pattern_matches(const char *pattern, const char *name) {
    const char *after_star = NULL;
    const char *retry = NULL;
    while (*name) {
        if (*pattern == '*') {
            after_star = ++pattern;
            retry = name;
        } else if (*pattern == '?') {
            pattern++;
            utf8_next(&name);
        } else if (*pattern == *name) {
            pattern++;
            name++;
        } else if (after_star) {
            utf8_next(&retry);
            pattern = after_star;
            name = retry;
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == 0;
}

/* Hidden files are no art, and nor is the preview that a run into the same folder left. */
static bool is_candidate(const char *pattern, const char *name) {
    return (name[0] != '.' || pattern[0] == '.') && pattern_matches(pattern, name) &&
           !pattern_matches("*.preview.png", name);
}

/* A run into the art's folder must not read what the last one wrote. An artist may well call a
 * still picture hero.walk.1.png, so one that is named like a movie must also be one. */
static bool is_own_output(const Library *library, const char *path) {
    static const char *const endings[] = {
        "c",        "h",           "s",         "inc",           "2bpp",
        "zx0",      "*.zx0",       "pal",       "*.bin",         "*.2bpp",
        "gbaspr.*", "report.html", "report.js", "*.indexed.png", "*.indexed.bmp"};
    const char *name = path_file_name(path), *sheet = library->sheet_name;
    if (!sheet || !text_starts_with(name, sheet) || name[strlen(sheet)] != '.') {
        return false;
    }
    const char *rest = name + strlen(sheet) + 1;
    for (int i = 0; i < COUNT_OF(endings); i++) {
        if (pattern_matches(endings[i], rest)) {
            return true;
        }
    }
    Arena *scratch = arena_child(library->context->arena);
    bool is_movie = pattern_matches("*.*.png", rest) &&
                    movie_may_be_ours(file_peek(scratch, path, LIMIT_FILE_BYTES));
    arena_free(scratch);
    return is_movie;
}

static bool report_no_match(Library *library, Word path, const Strings *names) {
    Context *context = library->context;
    diag_error(context->diags, path.at, "no file matches %s", path.text);
    const char *lower = text_lower(context->arena, path_file_name(path.text));
    for (int i = 0; i < names->count; i++) {
        Arena *scratch = arena_child(context->arena);
        bool matches = is_candidate(lower, text_lower(scratch, names->items[i])) &&
                       !is_own_output(library, path_join(scratch, path_folder(scratch, path.text),
                                                         names->items[i]));
        arena_free(scratch);
        if (matches) {
            return diag_note(context->diags, "%s would, but capitals count", names->items[i]);
        }
    }
    return diag_note(context->diags,
                     "a path is relative to the sheet, and only its last part can be a pattern");
}

bool pattern_expand(Library *library, Word path, Words *files, Strings *inputs) {
    Arena *arena = library->context->arena;
    const char *pattern = path_file_name(path.text);
    if (!strpbrk(pattern, "*?") || file_exists(path.text)) {
        LIST_PUSH(arena, files, path);
        return true;
    }
    const char *folder = path_folder(arena, path.text);
    LIST_PUSH(arena, inputs, *folder ? folder : ".");
    const Strings *names = library_folder(library, folder);
    if (!library_spend(library, COST_DECODED_BYTES, names->count, path.at)) {
        return false;
    }
    int before = files->count;
    for (int i = 0; i < names->count; i++) {
        FileInfo info;
        const char *file = is_candidate(pattern, names->items[i])
                               ? path_join(arena, folder, names->items[i])
                               : NULL;
        if (file && !(file_info(file, &info) && info.is_folder) && !is_own_output(library, file)) {
            LIST_PUSH(arena, files, (Word){file, path.at});
        }
    }
    return files->count > before || report_no_match(library, path, names);
}
