#include "verify/source/prefix.h"

#include <string.h>

#include "base/identifier.h"

enum { SHORT_NAME = 256 };

Strings name_spellings(Arena *arena, const char *name) {
    Strings spellings = {0};
    LIST_PUSH(arena, &spellings, identifier_distinct(arena, name));
    LIST_PUSH(arena, &spellings, text_identifier(arena, name));
    return spellings;
}

static Arena *arena_of(const Prefix *prefix) {
    return prefix->program->reading->scratch;
}

Prefix prefix_start(Program *program, bool capital_constants) {
    Prefix prefix = {program, .capital_constants = capital_constants};
    LIST_PUSH(arena_of(&prefix), &prefix.spellings, "");
    return prefix;
}

static Prefix extend(const Prefix *prefix, Strings names, const char *ending) {
    Arena *arena = arena_of(prefix);
    Prefix longer = {prefix->program, .capital_constants = prefix->capital_constants};
    for (int i = 0; i < prefix->spellings.count; i++) {
        const char *start = prefix->spellings.items[i];
        bool starts_name = !*start || start[strlen(start) - 1] == ':';
        for (int n = 0; n < names.count; n++) {
            Buffer text = {.arena = arena};
            buffer_add_text(&text, start);
            if (starts_name && names.items[n][0] >= '0' && names.items[n][0] <= '9') {
                buffer_add_u8(&text, '_');
            }
            buffer_add_text(&text, names.items[n]);
            buffer_add_text(&text, ending);
            LIST_PUSH(arena, &longer.spellings, buffer_text(&text));
        }
    }
    return longer;
}

Prefix prefix_within(const Prefix *prefix, const char *name) {
    return name ? extend(prefix, name_spellings(arena_of(prefix), name), "_") : *prefix;
}

Prefix prefix_with(const Prefix *prefix, const char *text) {
    return extend(prefix, (Strings){&text, 1, 1}, "");
}

Prefix prefix_of_constant(const Prefix *prefix, const char *group, const char *name) {
    Arena *arena = arena_of(prefix);
    Strings names = name_spellings(arena, name);
    for (int i = 0; i < names.count; i++) {
        names.items[i] = text_upper(arena, names.items[i]);
    }
    Prefix grouped = group ? extend(prefix, (Strings){&group, 1, 1}, "_") : *prefix;
    return extend(&grouped, names, "");
}

/* In `room` if it is short. */
static Bytes spell(const Prefix *prefix, int spelling, const char *suffix, bool is_constant,
                   uint8_t room[SHORT_NAME]) {
    Bytes start = text_bytes(prefix->spellings.items[spelling]), end = text_bytes(suffix);
    size_t size = start.size + end.size;
    uint8_t *text = size <= SHORT_NAME ? room : ARENA_NEW(arena_of(prefix), uint8_t, size);
    memcpy(text, start.data, start.size);
    memcpy(text + start.size, end.data, end.size);
    for (size_t i = 0; is_constant && prefix->capital_constants && i < size; i++) {
        text[i] = (uint8_t)(text[i] >= 'a' && text[i] <= 'z' ? text[i] - 'a' + 'A' : text[i]);
    }
    return (Bytes){text, size};
}

static Name *find(const Prefix *prefix, const char *suffix, bool is_constant) {
    uint8_t room[SHORT_NAME];
    for (int i = 0; i < prefix->spellings.count; i++) {
        Bytes text = spell(prefix, i, suffix, is_constant, room);
        Name *name = program_find(prefix->program, text);
        /* Several names have one old spelling, so its alias may lead to another's symbol. */
        if (name && bytes_equal(text, text_bytes(name->text)) &&
            (is_constant ? name->is_constant : name->is_defined && name->is_public)) {
            return name;
        }
    }
    return NULL;
}

static Name *require(const Prefix *prefix, const char *suffix, bool is_constant) {
    Name *name = find(prefix, suffix, is_constant);
    if (!name) {
        uint8_t room[SHORT_NAME];
        Bytes text = spell(prefix, prefix->spellings.count - 1, suffix, is_constant, room);
        program_fail(prefix->program, (SourcePlace){0}, "there is no `%.*s`", (int)text.size,
                     (const char *)text.data);
    }
    return name;
}

Name *prefix_find_constant(const Prefix *prefix, const char *suffix) {
    return find(prefix, suffix, true);
}

Name *prefix_find_symbol(const Prefix *prefix, const char *suffix) {
    return find(prefix, suffix, false);
}

int prefix_constant(const Prefix *prefix, const char *suffix, int low, int high) {
    Name *name = require(prefix, suffix, true);
    if (!name) {
        return low;
    }
    name->is_read = true;
    if (name->value < low || name->value > high) {
        program_fail(prefix->program, name->place, "`%s` should be %s", name->text,
                     reading_range_text(prefix->program->reading, low, high));
        return low;
    }
    return (int)name->value;
}

void prefix_expect(const Prefix *prefix, const char *suffix, int wanted) {
    (void)prefix_constant(prefix, suffix, wanted, wanted);
}

Table prefix_table(const Prefix *prefix, const char *suffix, const char *type, int count) {
    return table_of(prefix->program, require(prefix, suffix, false), type, count);
}

bool prefix_numbers(const Prefix *constant, int next, bool is_optional) {
    /* One that was left out because its name is taken finds the other thing of that name. */
    const Name *name = prefix_find_constant(constant, "");
    if (is_optional && (!name || name->is_read || name->value != next)) {
        return false;
    }
    prefix_expect(constant, "", next);
    return !constant->program->reading->failed;
}
