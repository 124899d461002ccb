#include "init/clips.h"

#include <stdlib.h>
#include <string.h>

#include "base/intern.h"
#include "base/limits.h"
#include "base/path.h"

/* The path before the number that ends its stem, as in `run_1` or `run (1)`; NULL if there is none.
 */
static const char *before_number(Arena *arena, const char *file) {
    size_t end = strlen(file) - strlen(path_extension(file));
    end -= end > 0 && file[end - 1] == ')';
    size_t start = end;
    while (start > 0 && file[start - 1] >= '0' && file[start - 1] <= '9') {
        start--;
    }
    return start < end ? text_copy(arena, file, start) : NULL;
}

/* A number that is part of a size, or the count of a strip, numbers no frame. */
static const char *sequence_prefix(Arena *arena, const Study *study) {
    const char *prefix = before_number(arena, study->file);
    if (!prefix || (study->kind != FILE_PICTURE && study->kind != FILE_UNCUT) ||
        study->hints.name || max_int(study->size.width, study->size.height) > LIMIT_FRAME_SIDE) {
        return NULL;
    }
    FileName whole = file_name_read(arena, path_stem(arena, study->file));
    FileName cut = file_name_read(arena, path_file_name(prefix));
    return size_equal(whole.frame, cut.frame) && whole.cell_count == cut.cell_count ? prefix : NULL;
}

static bool looks_like_grid(const Study *study) {
    const GridGuess *guess = &study->guess;
    return size_area(guess->grid.cells) > 1 && !study->poses.rects.count &&
           (!guess->has_rival || size_area(guess->rival.cells) > 1);
}

/* Numbered files may also be whole sheets, or different things: level1.png, level2.png. */
static bool is_sequence(const Clip *family) {
    int grids = 0;
    Size least = {INT32_MAX, INT32_MAX}, most = {0, 0};
    for (int i = 0; i < family->files.count; i++) {
        const Study *study = family->files.items[i];
        Size size = {study->size.width * study->scale, study->size.height * study->scale};
        grids += looks_like_grid(study);
        least = (Size){min_int(least.width, size.width), min_int(least.height, size.height)};
        most = (Size){max_int(most.width, size.width), max_int(most.height, size.height)};
    }
    bool is_cropped = family->files.count > 2 || family->name.action >= 0;
    bool are_alike =
        size_equal(least, most) ||
        (is_cropped && most.width < 2 * least.width && most.height < 2 * least.height) ||
        (family->files.count > 2 && family->name.action >= 0);
    return are_alike && 2 * grids < family->files.count;
}

static int compare_files(const void *first, const void *second) {
    return text_compare_natural((*(Study *const *)first)->file, (*(Study *const *)second)->file);
}

/* Frames often lie in a folder for each animation: hero/run/0.png, hero/run/hero-run-1.png. */
static void name_clip(Arena *arena, Clip *clip, const char *file) {
    const char *folder = path_folder(arena, file);
    clip->name =
        file_name_read(arena, clip->prefix ? path_file_name(clip->prefix) : path_stem(arena, file));
    clip->home = folder;
    FileName outer = file_name_read(arena, path_file_name(folder));
    if (clip->prefix && (!clip->name.words.count || outer.action >= 0)) {
        clip->name = clip->name.action >= 0 ? clip->name : outer;
        clip->home = path_folder(arena, folder);
    }
}

static Clip lone_clip(Arena *arena, Study *study) {
    Clip clip = {0};
    LIST_PUSH(arena, &clip.files, study);
    name_clip(arena, &clip, study->file);
    return clip;
}

Clips clips_gather(Arena *arena, Study *studies, int count) {
    InternTable keys = {.arena = arena};
    Clip *families = ARENA_NEW(arena, Clip, count);
    for (int i = 0; i < count; i++) {
        const char *prefix = sequence_prefix(arena, &studies[i]), *file = studies[i].file;
        const char *key =
            prefix ? text_format(arena, "%s\n%s", prefix, path_extension(file)) : file;
        Clip *family = &families[intern_add(&keys, text_bytes(key))];
        family->prefix = prefix;
        LIST_PUSH(arena, &family->files, &studies[i]);
    }
    Clips clips = {0};
    for (Clip *family = families; family < families + keys.entries.count; family++) {
        name_clip(arena, family, family->files.items[0]->file);
        bool has_own_folder =
            !text_equal(family->home, path_folder(arena, family->files.items[0]->file));
        if (family->prefix && is_sequence(family) &&
            (clip_is_sequence(family) || (has_own_folder && family->name.action >= 0))) {
            qsort((void *)family->files.items, (size_t)family->files.count, sizeof(Study *),
                  compare_files);
            LIST_PUSH(arena, &clips, *family);
            continue;
        }
        for (int i = 0; i < family->files.count; i++) {
            LIST_PUSH(arena, &clips, lone_clip(arena, family->files.items[i]));
        }
    }
    return clips;
}
