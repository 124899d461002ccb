#include "art/strip_names.h"

#include <string.h>

#include "base/path.h"

#define BETWEEN_WORDS " _-."

/* Each of these gives where the text before `end` stops once something is taken off it. */
static size_t before_any(const char *text, size_t end, const char *characters) {
    while (end && strchr(characters, text[end - 1])) {
        end--;
    }
    return end;
}

static size_t before_digits(const char *text, size_t end) {
    return before_any(text, end, "0123456789");
}

static size_t before_size(const char *text, size_t end) {
    size_t closed = before_any(text, end, ")]");
    size_t height = before_digits(text, closed);
    size_t times = before_any(text, height, " ");
    if (height == closed || !times || (text[times - 1] | 0x20) != 'x') {
        return end;
    }
    size_t width_end = before_any(text, times - 1, " ");
    size_t width = before_digits(text, width_end);
    return width == width_end ? end : before_any(text, width, "([");
}

static size_t before_strip(const char *text, size_t end) {
    enum { LENGTH = 5 };
    size_t number = before_digits(text, end);
    char word[LENGTH + 1] = {0};
    if (number == end || number <= LENGTH) {
        return end;
    }
    memcpy(word, text + number - LENGTH, LENGTH);
    bool starts_word =
        text_equal(word, "Strip") || strchr(BETWEEN_WORDS, text[number - LENGTH - 1]);
    return text_equal_any_case(word, "strip") && starts_word ? number - LENGTH : end;
}

static const char *without_suffixes(char *stem) {
    for (size_t end = strlen(stem);;) {
        size_t shorter = before_strip(stem, end);
        shorter = shorter < end ? shorter : before_size(stem, end);
        size_t kept = before_any(stem, shorter, BETWEEN_WORDS);
        if (shorter == end || !kept) {
            return stem;
        }
        end = kept;
        stem[end] = 0;
    }
}

static const char *after_word(const char *text) {
    text += strcspn(text, BETWEEN_WORDS);
    return text + strspn(text, BETWEEN_WORDS);
}

static const char *first_word(Arena *arena, const char *text) {
    return text_copy(arena, text, strcspn(text, BETWEEN_WORDS));
}

static bool share_spare_word(Arena *arena, const Strings *names) {
    Arena *scratch = arena_child(arena);
    const char *word = first_word(scratch, names->items[0]);
    bool shared = true;
    for (int i = 0; shared && i < names->count; i++) {
        shared = *after_word(names->items[i]) &&
                 text_equal_any_case(first_word(scratch, names->items[i]), word);
    }
    arena_free(scratch);
    return shared;
}

Strings strip_names(Arena *arena, const Strings *paths) {
    Strings names = {0};
    for (int i = 0; i < paths->count; i++) {
        LIST_PUSH(arena, &names, without_suffixes(path_stem(arena, paths->items[i])));
    }
    while (names.count && share_spare_word(arena, &names)) {
        for (int i = 0; i < names.count; i++) {
            names.items[i] = after_word(names.items[i]);
        }
    }
    return names;
}
