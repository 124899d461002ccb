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

static const char *wanted_name(Arena *arena, const SpriteDraft *sprite) {
    const char *name = plain_name(arena, sprite->name);
    if (!*name) {
        name = plain_name(arena, path_file_name(path_folder(arena, sprite->file)));
    }
    return !*name ? "sprite" : *name <= '9' ? text_format(arena, "sprite_%s", name) : name;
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
