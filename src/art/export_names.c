#include "art/export_names.h"

#include <string.h>

#include "base/intern.h"
#include "base/path.h"

enum { LONGEST_NAME = 256, LONGEST_NUMBER = 5 };

typedef struct {
    Arena *arena;
    const Timeline *timeline;
    InternTable tag_names, layer_names; /* as words */
    int *first_tags;                    /* for each of `tag_names` */
    int *later_tags;                    /* for each tag, the next of its name */
    bool lists_layers;
    ExportNames *out;
} Reading;

typedef struct {
    const char *stem;
    int number;
} Name;

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

const char *export_words(Arena *arena, const char *text) {
    Buffer words = {.arena = arena};
    bool in_word = false;
    const char *at = text_lower(arena, text);
    do {
        bool is_letter = is_digit(*at) || (*at >= 'a' && *at <= 'z') || (uint8_t)*at > 0x7F;
        if (is_letter || in_word) {
            buffer_add(&words, is_letter ? at : " ", 1);
        }
        in_word = is_letter;
    } while (*at++);
    return buffer_text(&words);
}

static int find_words(const Reading *reading, const InternTable *table, const char *text) {
    return intern_find(table, text_bytes(export_words(reading->arena, text)));
}

static bool has_default_form(const char *name) {
    static const char *const extensions[] = {".aseprite", ".ase"};
    return path_has_extension(name, extensions, COUNT_OF(extensions));
}

/* A tag of one frame has no number after it, so `#attack 2` may be a whole name. */
static Name split_name(const Reading *reading, const char *name) {
    const char *extension = path_extension(name);
    bool is_extension = *extension && !is_digit(extension[1]) && !strpbrk(extension, " _-");
    size_t end = is_extension ? (size_t)(extension - name) : strlen(name), start = end;
    while (start > 0 && is_digit(name[start - 1])) {
        start--;
    }
    const char *whole = text_copy(reading->arena, name, end < LONGEST_NAME ? end : LONGEST_NAME);
    const char *mark = strstr(whole, " #");
    int own = mark ? find_words(reading, &reading->tag_names, mark) : -1;
    if (start == end || end > LONGEST_NAME || end - start > LONGEST_NUMBER ||
        (has_default_form(name) && start && !strchr(" _-./#", name[start - 1])) ||
        (own >= 0 && reading->timeline->tags.items[reading->first_tags[own]].count == 1)) {
        return (Name){whole, EXPORT_NONE};
    }
    int number = 0;
    for (size_t at = start; at < end; at++) {
        number = number * 10 + (name[at] - '0');
    }
    return (Name){text_copy(reading->arena, name, start), number};
}

typedef struct {
    int number; /* in the table, or -1 */
    const char *found, *rest;
} Match;

/* The longest stretch of `words` that the table has, and the words around it. */
static Match match_words(Arena *arena, const InternTable *table, const char *words) {
    enum { MOST_WORDS = 8 };
    const char *starts[MOST_WORDS + 1] = {words};
    int count = 0;
    while (count < MOST_WORDS && *starts[count]) {
        starts[count + 1] = strchr(starts[count], ' ') + 1;
        count++;
    }
    for (int length = count; length > 0; length--) {
        for (int first = count - length; first >= 0; first--) {
            const char *start = starts[first], *end = starts[first + length];
            int found = intern_find(table, (Bytes){(const uint8_t *)start, (size_t)(end - start)});
            if (found >= 0) {
                return (Match){found, text_copy(arena, start, (size_t)(end - start)),
                               text_format(arena, "%.*s%s", (int)(start - words), words, end)};
            }
        }
    }
    return (Match){-1, NULL, words};
}

typedef struct {
    const char *title;
    const char *layer; /* may be NULL */
    int tag_name;      /* or -1 */
} Parts;

static Parts split_default_stem(const Reading *reading, const char *stem) {
    Arena *arena = reading->arena;
    const char *mark = strstr(stem, " #");
    char *title = text_copy(arena, stem, mark ? (size_t)(mark - stem) : strlen(stem));
    Parts parts = {.tag_name = mark ? find_words(reading, &reading->tag_names, mark) : -1};
    char *opening = strrchr(title, '(');
    const char *closing = opening ? strchr(opening, ')') : NULL;
    if (closing && opening > title && !closing[1 + strspn(closing + 1, " ")] &&
        (!reading->lists_layers || find_words(reading, &reading->layer_names, opening) >= 0)) {
        parts.layer = export_words(arena, opening);
        *opening = 0;
    }
    parts.title = export_words(arena, title);
    if (mark && parts.tag_name < 0) { /* the list may give each tag with its file's title */
        parts.tag_name =
            find_words(reading, &reading->tag_names, text_format(arena, "%s%s", title, mark));
    }
    return parts;
}

static Parts split_stem(const Reading *reading, const char *stem) {
    Arena *arena = reading->arena;
    if (strstr(stem, " #") || (reading->out->is_default && strchr(stem, '('))) {
        return split_default_stem(reading, stem);
    }
    Match tag = match_words(arena, &reading->tag_names, export_words(arena, stem));
    Match layer = match_words(arena, &reading->layer_names, tag.rest);
    return (Parts){layer.rest, layer.found, tag.number};
}

/* Of the tags of one name, each run takes the next. Frames that count past a tag's end are
 * only named like it. */
static int take_tag(const Reading *reading, int tag_name, const ExportRun *run, bool *is_taken) {
    int tag = tag_name < 0 ? EXPORT_NONE : reading->first_tags[tag_name];
    while (tag >= 0 && is_taken[tag]) {
        tag = reading->later_tags[tag];
    }
    if (tag < 0) {
        return EXPORT_NONE;
    }
    const Tag *named = &reading->timeline->tags.items[tag];
    const int *numbers = reading->out->numbers + run->first;
    if (numbers[run->count - 1] - numbers[0] >= named->count) {
        return EXPORT_NONE;
    }
    is_taken[tag] = true;
    return tag;
}

static void name_runs(const Reading *reading, const Strings *stems) {
    Arena *arena = reading->arena;
    ExportNames *out = reading->out;
    InternTable titles = {.arena = arena};
    const char **first_layers = ARENA_NEW(arena, const char *, stems->count);
    bool *is_taken = ARENA_NEW(arena, bool, reading->timeline->tags.count);
    for (int i = 0; i < stems->count; i++) {
        ExportRun *run = &out->runs.items[i];
        Parts parts = split_stem(reading, stems->items[i]);
        const char *layer = parts.layer ? parts.layer : "";
        run->file = intern_add(&titles, text_bytes(parts.title));
        if (run->file == out->titles.count) {
            LIST_PUSH(arena, &out->titles, parts.title);
            first_layers[run->file] = layer;
        }
        run->layer =
            *layer && *first_layers[run->file] && !text_equal(layer, first_layers[run->file]);
        out->has_layers |= run->layer != 0;
        run->tag = run->layer && parts.tag_name >= 0 && run[-1].tag >= 0
                       ? run[-1].tag
                       : take_tag(reading, parts.tag_name, run, is_taken);
    }
}

static void index_tags(Reading *reading) {
    int count = reading->timeline->tags.count;
    reading->first_tags = ARENA_NEW(reading->arena, int, count);
    reading->later_tags = ARENA_NEW(reading->arena, int, count);
    for (int tag = count - 1; tag >= 0; tag--) {
        int known = reading->tag_names.entries.count;
        const char *words = export_words(reading->arena, reading->timeline->tags.items[tag].name);
        int name = intern_add(&reading->tag_names, text_bytes(words));
        reading->later_tags[tag] = name < known ? reading->first_tags[name] : EXPORT_NONE;
        reading->first_tags[name] = tag;
    }
}

ExportNames export_names_read(Arena *arena, const Strings *names, const Timeline *timeline,
                              const Strings *layers) {
    int *numbers = ARENA_NEW(arena, int, names->count);
    ExportNames out = {.numbers = numbers, .is_default = true};
    Reading reading = {
        arena,      timeline, {.arena = arena}, {.arena = arena}, .lists_layers = layers->count > 0,
        .out = &out};
    index_tags(&reading);
    for (int i = 0; i < layers->count; i++) {
        intern_add(&reading.layer_names, text_bytes(export_words(arena, layers->items[i])));
    }
    Strings stems = {0};
    for (int i = 0; i < names->count; i++) {
        Name name = split_name(&reading, names->items[i]);
        numbers[i] = name.number;
        out.is_default &= has_default_form(names->items[i]);
        if (!i || name.number < numbers[i - 1] ||
            !text_equal(name.stem, stems.items[stems.count - 1])) {
            LIST_PUSH(arena, &stems, name.stem);
            LIST_PUSH(arena, &out.runs, (ExportRun){.first = i});
        }
        out.runs.items[out.runs.count - 1].count++;
    }
    name_runs(&reading, &stems);
    return out;
}
