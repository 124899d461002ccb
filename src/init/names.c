#include "init/names.h"

#include "base/intern.h"
#include "base/path.h"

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

static const char *wanted_name(Arena *arena, const char *spelt, const char *file,
                               const char *what) {
    const char *name = plain_name(arena, spelt);
    if (!*name) {
        name = plain_name(arena, path_file_name(path_folder(arena, file)));
    }
    return !*name ? what : *name <= '9' ? text_format(arena, "%s_%s", what, name) : name;
}

/* Constants are in capitals, so case does not tell two names apart. */
static const char *take_name(InternTable *taken, int *uses, const char *wanted) {
    Arena *arena = taken->arena;
    const char *name = wanted;
    int known = taken->entries.count,
        first = intern_add(taken, text_bytes(text_upper(arena, name)));
    while (taken->entries.count == known) {
        name = text_format(arena, "%s_%d", wanted, 2 + uses[first]++);
        intern_add(taken, text_bytes(text_upper(arena, name)));
    }
    return name;
}

void draft_name_all(Arena *arena, SheetDraft *sheet) {
    InternTable taken = {.arena = arena};
    int *uses = ARENA_NEW(arena, int, sheet->sprites.count + sheet->backgrounds.count);
    for (int i = 0; i < sheet->sprites.count; i++) {
        SpriteDraft *sprite = &sheet->sprites.items[i];
        sprite->name =
            take_name(&taken, uses, wanted_name(arena, sprite->name, sprite->file, "sprite"));
    }
    for (int i = 0; i < sheet->backgrounds.count; i++) {
        BackgroundDraft *own = &sheet->backgrounds.items[i];
        own->name = take_name(&taken, uses, wanted_name(arena, own->name, own->file, "background"));
    }
}
