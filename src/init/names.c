/* What the files' names say: which are frames of one sprite, and what to call each sprite. */
#include <string.h>

#include "art/pattern.h"
#include "base/files.h"
#include "base/intern.h"
#include "base/path.h"
#include "init/draft.h"

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

/* The path before the number that ends its stem, or NULL if there is no number. */
static const char *before_number(Arena *arena, const char *file) {
    size_t end = strlen(file) - strlen(path_extension(file)), start = end;
    while (start > 0 && is_digit(file[start - 1])) {
        start--;
    }
    return start < end ? text_copy(arena, file, start) : NULL;
}

/* The same for all the frames of one sprite, and different for all else. */
static const char *family_of(Arena *arena, const SpriteDraft *sprite) {
    const char *file = sprite->files.items[0];
    const char *prefix = sprite->size.width ? before_number(arena, file) : NULL;
    return prefix ? text_format(arena, "%dx%d %s\n%s", sprite->size.width, sprite->size.height,
                                prefix, path_extension(file))
                  : text_format(arena, "alone %s", file);
}

/* NULL if PREFIX*.EXTENSION could match anything but `files`. */
static const char *find_pattern(Arena *arena, const Strings *files) {
    const char *prefix = before_number(arena, files->items[0]);
    const char *pattern = text_format(arena, "%s*%s", prefix, path_extension(files->items[0]));
    Strings names = {0};
    if (file_exists(pattern) || path_file_name(files->items[0])[0] == '.' ||
        !folder_list(arena, path_folder(arena, prefix), &names)) {
        return NULL;
    }
    int matches = 0;
    for (int i = 0; i < names.count; i++) {
        matches += pattern_matches(path_file_name(pattern), names.items[i]);
    }
    return matches == files->count ? pattern : NULL;
}

typedef LIST(const SpriteDraft *) Family;

/* Numbered files may also be whole sheets: level1.png, level2.png. */
static bool is_sequence(const Family *family) {
    int grids = 0;
    for (int i = 0; i < family->count; i++) {
        grids += family->items[i]->looks_like_grid;
    }
    return family->count > 1 && 2 * grids < family->count;
}

/* A doubt about one frame's grid is no doubt about the sprite, but one about its backdrop is. */
static void join_backdrop_doubts(Arena *arena, const Family *family, bool agreed,
                                 SpriteDraft *joined) {
    bool unsure = false, keyed = false;
    for (int i = 0; i < family->count; i++) {
        const char *value = family->items[i]->settings[SETTING_TRANSPARENT].value;
        unsure |= family->items[i]->has_unsure_backdrop;
        keyed |= !text_equal(value, "auto") && !text_equal(value, "none");
    }
    if (!agreed && keyed) {
        DRAFT_DOUBT(arena, joined, "the files differ in their backdrops; set `transparent`");
    } else if (unsure) {
        DRAFT_DOUBT(arena, joined, "%s", DOUBT_OF_BACKDROP);
    }
}

static SpriteDraft join(Arena *arena, const Family *family) {
    SpriteDraft joined = {.steps_to_suggest = family->count};
    const char **files = ARENA_NEW(arena, const char *, family->count);
    joined.files = (Strings){files, family->count, family->count};
    Setting transparent = family->items[0]->settings[SETTING_TRANSPARENT];
    bool agreed = true;
    for (int i = 0; i < family->count; i++) {
        const SpriteDraft *frame = family->items[i];
        files[i] = frame->files.items[0];
        if (!text_equal(frame->settings[SETTING_TRANSPARENT].value, transparent.value)) {
            transparent = (Setting){"auto", "the files differ"};
            agreed = false;
        }
    }
    join_backdrop_doubts(arena, family, agreed, &joined);
    strings_sort_natural(&joined.files);
    joined.pattern = find_pattern(arena, &joined.files);
    joined.settings[SETTING_TRANSPARENT] = transparent;
    return joined;
}

void draft_join_sequences(Arena *arena, SheetDraft *sheet) {
    InternTable keys = {.arena = arena};
    Family *families = ARENA_NEW(arena, Family, sheet->sprites.count);
    for (int i = 0; i < sheet->sprites.count; i++) {
        const SpriteDraft *sprite = &sheet->sprites.items[i];
        Family *family = &families[intern_add(&keys, text_bytes(family_of(arena, sprite)))];
        LIST_PUSH(arena, family, sprite);
    }
    SheetDraft joined = {0};
    for (int i = 0; i < keys.entries.count; i++) {
        if (is_sequence(&families[i])) {
            LIST_PUSH(arena, &joined.sprites, join(arena, &families[i]));
            continue;
        }
        for (int j = 0; j < families[i].count; j++) {
            LIST_PUSH(arena, &joined.sprites, *families[i].items[j]);
        }
    }
    sheet->sprites = joined.sprites;
}

/* The runs of ASCII letters and digits, joined by `_`. */
static const char *plain_name(Arena *arena, const char *text) {
    Buffer name = {.arena = arena};
    for (const char *at = text_identifier(arena, text); *at; at++) {
        if (*at != '_' || (name.size && at[1] && at[1] != '_')) {
            buffer_add(&name, at, 1);
        }
    }
    return buffer_text(&name);
}

static const char *wanted_name(Arena *arena, const SpriteDraft *sprite) {
    const char *file = sprite->files.items[0];
    const char *name =
        plain_name(arena, sprite->files.count > 1 ? path_file_name(before_number(arena, file))
                                                  : path_stem(arena, file));
    if (!*name) {
        name = plain_name(arena, path_file_name(path_folder(arena, file)));
    }
    return !*name ? "sprite" : is_digit(*name) ? text_format(arena, "sprite_%s", name) : name;
}

void draft_name_sprites(Arena *arena, SheetDraft *sheet) {
    InternTable taken = {.arena = arena};
    int *uses = ARENA_NEW(arena, int, sheet->sprites.count);
    for (int i = 0; i < sheet->sprites.count; i++) {
        const char *wanted = wanted_name(arena, &sheet->sprites.items[i]), *name = wanted;
        /* Constants are in capitals, so case does not tell two names apart. */
        int first = intern_add(&taken, text_bytes(text_upper(arena, name)));
        while (taken.entries.count == i) {
            name = text_format(arena, "%s_%d", wanted, 2 + uses[first]++);
            intern_add(&taken, text_bytes(text_upper(arena, name)));
        }
        sheet->sprites.items[i].name = name;
    }
}
