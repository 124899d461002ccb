#include "sheet/values.h"

#include <string.h>

#include "base/limits.h"
#include "base/path.h"

Value value_item(Value value, int index) {
    Entry entry = value.node->entries.items[index];
    value.key = entry.key ? entry.key->text : value.key;
    value.node = entry.value;
    return value;
}

Value value_key(Value value, int index) {
    value.node = value.node->entries.items[index].key;
    return value;
}

int value_count(Value value) {
    return value.node->kind == NODE_LIST && value.node->entries.count ? value.node->entries.count
                                                                      : 1;
}

Value value_one_of_many(Value value, int index) {
    bool is_many = value.node->kind == NODE_LIST && value.node->entries.count;
    return is_many ? value_item(value, index) : value;
}

static const char *describe(Value value) {
    const Node *node = value.node;
    switch (node->kind) {
    case NODE_EMPTY:
        return "it has no value";
    case NODE_LIST:
        return text_format(value.context->arena, "this is a list of %d", node->entries.count);
    case NODE_MAP:
        return node->entries.count ? "this is a map" : "this is an empty map";
    default:
        return text_format(value.context->arena, "this is `%.60s`", node->text);
    }
}

void value_report(Value value, const char *what) {
    Diags *diags = value.context->diags;
    const Node *node = value.node;
    diag_error(diags, node->at, "`%s` takes %s, but %s", value.key, what, describe(value));
    const char *line = node->at.line_start;
    if (node->kind == NODE_EMPTY && line && line[strcspn(line, "#\n")] == '#') {
        diag_note(diags, "`#` starts a comment; put a colour in quotes, as in \"#ff00ff\"");
    } else if (node->kind == NODE_EMPTY && *node->text) {
        diag_note(diags, "in YAML `%s` means no value; to have it as text, write \"%s\"",
                  node->text, node->text);
    } else if (strstr(node->text, "\xE2\x80\x9C") || strstr(node->text, "\xE2\x80\x98")) {
        diag_note(diags, "these are curly quotes; YAML needs straight ones");
    }
}

int value_match(Value value, const char *const *words, int count) {
    for (int i = 0; i < count && value.node->kind == NODE_SCALAR; i++) {
        if (text_equal_any_case(value.node->text, words[i])) {
            return i;
        }
    }
    return -1;
}

int value_match_bool(Value value) {
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on"};
    int index = value_match(value, words, COUNT_OF(words));
    return index < 0 ? -1 : index % 2;
}

int value_known_key(Value map, int index, const char *owner, const char *const *keys, int count) {
    const Node *key = value_key(map, index).node;
    for (int i = 0; i < count; i++) {
        if (text_equal(key->text, keys[i])) {
            return i;
        }
    }
    Diags *diags = map.context->diags;
    diag_error(diags, key->at, "%s has no key `%s`", owner, key->text);
    const char *similar = text_closest(key->text, keys, count);
    if (strstr(key->text, "\xC2\xA0")) {
        diag_note(diags, "it holds a no-break space, as text copied from a web page does");
    } else if (strchr(key->text, ':')) {
        diag_note(diags, "a key needs a space after its colon");
    } else if (similar) {
        diag_note(diags, "did you mean `%s`?", similar);
    } else {
        diag_note(diags, "its keys are %s", text_join(map.context->arena, keys, count, "and"));
    }
    return -1;
}

bool value_fields(Value map, const char *owner, const char *const *keys, int count, Value *found) {
    memset(found, 0, (size_t)count * sizeof *found);
    for (int i = 0; i < map.node->entries.count; i++) {
        int key = value_known_key(map, i, owner, keys, count);
        if (key < 0) {
            return false;
        }
        found[key] = value_item(map, i);
    }
    return true;
}

bool value_named_items(Value value, const char *example, int limit) {
    if (value.node->kind != NODE_MAP) {
        return value_refuse(
            value, text_format(value.context->arena, "a map of names, such as `%s`", example));
    }
    if (value.node->entries.count > limit) {
        return diag_error(value.context->diags, value.node->at,
                          "`%s` has %d entries, more than the limit of %d", value.key,
                          value.node->entries.count, limit);
    }
    return true;
}

bool value_choice(Value value, const char *const *words, int count, int *out) {
    int index = value_match(value, words, count);
    if (index >= 0) {
        *out = index;
        return true;
    }
    value_report(value, text_join(value.context->arena, words, count, "or"));
    const char *similar = text_closest(value.node->text, words, count);
    return similar && diag_note(value.context->diags, "did you mean `%s`?", similar);
}

bool value_bool(Value value, bool *out) {
    *out = value_match_bool(value) == 1;
    return value_match_bool(value) >= 0 || value_refuse(value, "true or false");
}

bool value_int(Value value, int low, int high, int *out) {
    int number = 0;
    if (!text_to_int(value.node->text, &number) || number < low || number > high) {
        return value_refuse(
            value, text_format(value.context->arena, "a whole number from %d to %d", low, high));
    }
    *out = number;
    return true;
}

bool value_ints(Value value, int low, int high, Ints *out) {
    *out = (Ints){0};
    for (int i = 0; i < value_count(value); i++) {
        int number = 0;
        if (!value_int(value_one_of_many(value, i), low, high, &number)) {
            return false;
        }
        LIST_PUSH(value.context->arena, out, number);
    }
    return true;
}

bool value_tuple(Value value, const char *what, int count, int low, int high, int *out) {
    if (value.node->kind != NODE_LIST || value.node->entries.count != count) {
        return value_refuse(value, what);
    }
    for (int i = 0; i < count; i++) {
        if (!value_int(value_item(value, i), low, high, &out[i])) {
            return false;
        }
    }
    return true;
}

/* These scanners step past what they read, and past the spaces after it. */
static bool scan_number(const char **at, int *out) {
    enum { MOST_DIGITS = 9 };
    size_t length = strspn(*at, "0123456789");
    *out = 0;
    for (size_t i = 0; i < length && length <= MOST_DIGITS; i++) {
        *out = *out * 10 + ((*at)[i] - '0');
    }
    *at += length + strspn(*at + length, " ");
    return length > 0 && length <= MOST_DIGITS;
}

static bool scan_mark(const char **at, const char *const *marks, int count) {
    for (int i = 0; i < count; i++) {
        if (text_starts_with(*at, marks[i])) {
            *at += strlen(marks[i]);
            *at += strspn(*at, " ");
            return true;
        }
    }
    return false;
}

bool value_size(Value value, const char *what, int high, Size *out) {
    static const char *const times[] = {"x", "X", "*", "\xC3\x97"};
    int sides[2] = {0, 0};
    const char *at = value.node->text;
    if (value.node->kind == NODE_LIST) {
        if (!value_tuple(value, what, 2, 1, high, sides)) {
            return false;
        }
    } else if (!scan_number(&at, &sides[0]) || !scan_mark(&at, times, COUNT_OF(times)) ||
               !scan_number(&at, &sides[1]) || *at) {
        return value_refuse(value, what);
    } else if (min_int(sides[0], sides[1]) < 1 || max_int(sides[0], sides[1]) > high) {
        return value_refuse(
            value, text_format(value.context->arena, "sizes from 1x1 to %dx%d", high, high));
    }
    *out = (Size){sides[0], sides[1]};
    return true;
}

bool value_color(Value value, Rgba *out) {
    return text_to_color(value.node->text, out) ||
           value_refuse(value, "a colour such as \"#ff00ff\"");
}

bool value_name(Value value, Word *out) {
    *out = (Word){value.node->text, value.node->at};
    if (value.node->kind == NODE_SCALAR && *out->text) {
        return true;
    }
    return value_refuse(value, "a name");
}

bool value_path(Value value, Word *out) {
    const char *text = value.node->text;
    if (value.node->kind != NODE_SCALAR || !*text) {
        return value_refuse(value, "a file name");
    }
    char *path = path_join(value.context->arena, "", text);
    for (char *at = path; *at; at++) {
        if ((unsigned char)*at < ' ') {
            diag_error(value.context->diags, value.node->at,
                       "the path %s holds a control character", text);
            return diag_note(value.context->diags,
                             "a backslash in double quotes starts an escape; write `/` in paths");
        }
        *at = (char)(*at == '\\' ? '/' : *at);
    }
    while (text_starts_with(path, "./") && path[2] && path[2] != '/') {
        path += 2;
    }
    *out = (Word){path_join(value.context->arena, value.folder, path), value.node->at};
    return true;
}

bool value_words(Value value, bool (*read)(Value value, Word *out), Words *out) {
    *out = (Words){0};
    for (int i = 0; i < value_count(value); i++) {
        Word word;
        if (!read(value_one_of_many(value, i), &word)) {
            return false;
        }
        LIST_PUSH(value.context->arena, out, word);
    }
    return true;
}

static bool scan_ranges(Value value, FrameRanges *out) {
    static const char *const dashes[] = {"-", "..", "\xE2\x80\x93"};
    static const char *const commas[] = {","};
    const char *at = value.node->text;
    do {
        FrameRange range = {.at = value.node->at};
        if (!scan_number(&at, &range.first)) {
            return false;
        }
        range.last = range.first;
        if (scan_mark(&at, dashes, COUNT_OF(dashes)) && !scan_number(&at, &range.last)) {
            return false;
        }
        LIST_PUSH(value.context->arena, out, range);
    } while (scan_mark(&at, commas, 1) && out->count <= LIMIT_ANIMATION_STEPS);
    return !*at;
}

bool value_frames(Value value, FrameRanges *out) {
    *out = (FrameRanges){0};
    for (int i = 0; i < value_count(value); i++) {
        Value item = value_one_of_many(value, i);
        bool ok = scan_ranges(item, out);
        if (out->count > LIMIT_ANIMATION_STEPS) {
            return diag_error(value.context->diags, item.node->at,
                              "this lists more frames than the limit of %d steps",
                              LIMIT_ANIMATION_STEPS);
        }
        if (!ok) {
            return value_refuse(item, "frame numbers, such as 3, 1-6 or [0, 2, 4-7]");
        }
    }
    return true;
}
