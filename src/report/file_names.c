#include "report/file_names.h"

#include "base/text.h"

enum { LONGEST_PART_BYTES = 60, FIRST_LETTER_BEYOND_ASCII = 0xC0 };

static bool is_harmless(int c) {
    bool invisible = (c >= 0x2000 && c <= 0x206F) || c == 0xFEFF;
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '-' ||
           (c >= FIRST_LETTER_BEYOND_ASCII && !invisible);
}

/* Equal for the two cases of a Latin, Greek or Cyrillic letter. */
static int fold_case(int c) {
    if ((c >= 'A' && c <= 'Z') || (c >= 0xC0 && c <= 0xDE) || (c >= 0x391 && c <= 0x3AB) ||
        (c >= 0x410 && c <= 0x42F)) {
        return c + 0x20;
    }
    if (c >= 0x400 && c <= 0x40F) {
        return c + 0x50;
    }
    /* In these blocks the cases are neighbours, but which comes first varies. */
    return (c >= 0x100 && c <= 0x24F) || (c >= 0x1E00 && c <= 0x1EFF) ? 0x100 : c;
}

static Bytes folded(Arena *arena, const char *part) {
    Buffer key = {.arena = arena};
    while (*part) {
        utf8_add(&key, fold_case(utf8_next(&part)));
    }
    return buffer_bytes(&key);
}

const char *file_name_part(InternTable *taken, const char *name) {
    Arena *arena = taken->arena;
    Buffer text = {.arena = arena};
    do {
        int c = *name ? utf8_next(&name) : '_';
        utf8_add(&text, is_harmless(c) ? c : '_');
    } while (*name && text.size < LONGEST_PART_BYTES);
    const char *part = buffer_text(&text);
    /* A harmless part has no `+`, and the count differs for each call. */
    if (intern_find(taken, folded(arena, part)) >= 0) {
        part = text_format(arena, "%s+%d", part, taken->entries.count);
    }
    (void)intern_add(taken, folded(arena, part));
    return part;
}
