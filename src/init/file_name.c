#include "init/file_name.h"

#include <stdlib.h>
#include <string.h>

static const char DIGITS[] = "0123456789";

static const char ACTIONS[] =
    " appear atk attack blink block cast charge climb close crawl crouch damage dash dead death "
    "defend die duck dying explode fall fly guard hit hurt idle jump kick land move off on open "
    "punch push roll run shoot sit slash sleep slide spawn spin sprint stand stun swim throw turn "
    "walk ";

/* These are part of the action that follows them, as in "wall jump". */
static const char MANNERS[] = " air back bottom double down front get heavy left light melee "
                              "right side take top up wall ";

static bool is_listed(Arena *arena, const char *list, const char *word, size_t length) {
    return length && strstr(list, text_format(arena, " %.*s ", (int)length, word));
}

/* Also "attack2", "runs", "running" and "sliding". */
static bool is_action(Arena *arena, const char *word) {
    size_t length = strcspn(word, DIGITS);
    bool goes_on = length > 4 && !strncmp(word + length - 3, "ing", 3);
    size_t stem = goes_on ? length - 3 : length - (length > 3 && word[length - 1] == 's');
    return is_listed(arena, ACTIONS, word, length) || is_listed(arena, ACTIONS, word, stem) ||
           (goes_on &&
            (is_listed(arena, ACTIONS, word, stem - 1) ||
             is_listed(arena, ACTIONS, text_format(arena, "%.*se", (int)stem, word), stem + 1)));
}

/* -1 unless the text is all digits, up to `end`. */
static int number_before(const char *text, char end) {
    size_t length = strspn(text, DIGITS);
    return length && length <= 4 && text[length] == end ? (int)strtol(text, NULL, 10) : -1;
}

/* Takes a size or a count off the end of the word. */
static void add_word(Arena *arena, char *word, FileName *name) {
    char *digits = word + strcspn(word, DIGITS);
    int width = number_before(digits, 'x');
    int height = width > 0 ? number_before(strchr(digits, 'x') + 1, 0) : -1;
    if (height > 0) {
        name->frame = (Size){width, height};
        *digits = 0;
    } else if (text_starts_with(word, "strip") && number_before(word + strlen("strip"), 0) > 0) {
        name->cell_count = number_before(digits, 0);
        *word = 0;
    }
    if (*word) {
        LIST_PUSH(arena, &name->words, word);
    }
}

static bool is_lower(char character) {
    return character >= 'a' && character <= 'z';
}

static bool is_upper(char character) {
    return character >= 'A' && character <= 'Z';
}

static bool is_in_word(char character) {
    return is_lower(character) || is_upper(character) || (character >= '0' && character <= '9') ||
           (uint8_t)character > 0x7F;
}

FileName file_name_read(Arena *arena, const char *stem) {
    FileName name = {.action = -1};
    while (*stem) {
        size_t length = 0;
        while (is_in_word(stem[length]) &&
               !(length && is_upper(stem[length]) && is_lower(stem[length - 1]))) {
            length++;
        }
        add_word(arena, text_lower(arena, text_copy(arena, stem, length)), &name);
        stem += length ? length : 1;
    }
    for (int i = name.words.count - 1; i >= 0; i--) {
        const char *word = name.words.items[i];
        bool leads_on = name.action == i + 1 && is_listed(arena, MANNERS, word, strlen(word));
        name.action = leads_on || is_action(arena, word) ? i : name.action;
    }
    return name;
}

const char *file_name_join(Arena *arena, const FileName *name, int first, int end) {
    Buffer text = {.arena = arena};
    for (int i = first; i < end; i++) {
        buffer_format(&text, "%s%s", i > first ? "_" : "", name->words.items[i]);
    }
    return buffer_text(&text);
}
