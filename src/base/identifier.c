#include "base/identifier.h"

static bool is_letter(int character) {
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}

static bool is_digit(int character) {
    return character >= '0' && character <= '9';
}

bool identifier_loses_name(const char *name) {
    bool has_digit = false;
    bool is_ascii = true;
    for (; *name; name++) {
        if (is_letter(*name)) {
            return false;
        }
        has_digit |= is_digit(*name);
        is_ascii &= (unsigned char)*name <= '~';
    }
    return !is_ascii || !has_digit;
}

/* FNV-1a. Generated names hold it, so it can never change. */
static unsigned long name_hash(const char *name) {
    uint32_t hash = 2166136261U;
    for (; *name; name++) {
        hash = (hash ^ (unsigned char)*name) * 16777619U;
    }
    return hash;
}

char *identifier_distinct(Arena *arena, const char *name) {
    enum { MOST_SPELT = 8 }; /* assemblers limit the length of a label */
    if (!identifier_loses_name(name)) {
        return text_format(arena, "%s_%08lx", text_identifier(arena, name), name_hash(name));
    }
    Buffer out = {.arena = arena};
    const char *at = name;
    bool is_whole = true;
    for (int count = 0; *at && count < MOST_SPELT; count++) {
        int character = utf8_next(&at);
        is_whole &= character != UTF8_INVALID;
        if (is_digit(character)) {
            buffer_format(&out, "%s%c", count && !is_digit(at[-2]) ? "_" : "", character);
        } else if (character != UTF8_INVALID) {
            buffer_format(&out, "u%04X", (unsigned)character);
        }
    }
    if (*at || !is_whole) {
        buffer_format(&out, "%s%08lx", out.size ? "_" : "u", name_hash(name));
    }
    return buffer_text(&out);
}
