#include "sheet/document.h"

#include <string.h>
#include <yaml.h>

#include "base/intern.h"
#include "base/limits.h"
#include "base/numbers.h"
#include "sheet/explain.h"

/* YAML takes an unquoted #ff00ff for a comment. This private-use character stands in for such a
 * `#` while libyaml reads; being one character, it leaves every column where it was. */
#define HIDDEN_HASH "\xEE\x80\x80"

enum { BYTES_PER_WEIGHT = 32 };

typedef struct {
    yaml_parser_t parser;
    yaml_event_t event;
    Context *context;
    Arena *scratch;
    const char *file;
    const char *input; /* what libyaml reads */
    bool hides_hashes;
    Strings lines;
    InternTable anchor_names;
    LIST(const Node *) anchors; /* NULL while its node is still open */
    int weight;
} Loader;

static bool is_bare_color(const char *text, const char *hash) {
    if (strspn(hash + 1, "0123456789abcdefABCDEF") != 6 || !strchr(" \n,]}:", hash[7])) {
        return false;
    }
    while (hash > text && hash[-1] == ' ') {
        hash--;
    }
    return hash > text && strchr(":-,[{", hash[-1]);
}

static void prepare_input(Loader *loader, const char *text) {
    loader->hides_hashes = !strstr(text, HIDDEN_HASH);
    Buffer input = {.arena = loader->scratch};
    LIST_PUSH(loader->scratch, &loader->lines, text);
    for (const char *at = text; *at; at++) {
        if (*at == '#' && loader->hides_hashes && is_bare_color(text, at)) {
            buffer_add_text(&input, HIDDEN_HASH);
        } else {
            buffer_add(&input, at, 1);
        }
        if (*at == '\n') {
            LIST_PUSH(loader->scratch, &loader->lines, at + 1);
        }
    }
    loader->input = buffer_text(&input);
}

static Place place_at(const Loader *loader, yaml_mark_t start, yaml_mark_t end) {
    int line = min_int((int)start.line, loader->lines.count - 1);
    int length = end.line == start.line ? (int)end.column - (int)start.column : 1;
    return (Place){loader->file, line + 1, (int)start.column + 1, max_int(length, 1),
                   loader->lines.items[line]};
}

static Place event_place(const Loader *loader) {
    return place_at(loader, loader->event.start_mark, loader->event.end_mark);
}

static bool next_event(Loader *loader) {
    const yaml_parser_t *parser = &loader->parser;
    yaml_event_delete(&loader->event);
    if (yaml_parser_parse(&loader->parser, &loader->event)) {
        return true;
    }
    if (parser->error == YAML_MEMORY_ERROR || !parser->problem) {
        arena_fail();
    }
    Diags *diags = loader->context->diags;
    if (parser->error == YAML_READER_ERROR) {
        Place at =
            place_in_text(loader->file, loader->input, loader->input + parser->problem_offset);
        at.line_start = loader->lines.items[at.line - 1];
        diag_error(diags, at, "this is not UTF-8 text: %s", parser->problem);
        return diag_note(diags, "save the sheet as UTF-8");
    }
    /* Something left open fails far from where it began, which is the place to mend. */
    bool left_open = parser->context &&
                     (strstr(parser->context, "quoted scalar") ||
                      strstr(parser->context, "simple key") || strstr(parser->context, "a flow "));
    yaml_mark_t mark = left_open && parser->context_mark.line != parser->problem_mark.line
                           ? parser->context_mark
                           : parser->problem_mark;
    Place at = place_at(loader, mark, mark);
    diag_error(diags, at, "this is not valid YAML: %s", parser->problem);
    document_explain(loader->context, &loader->lines, at.line, parser->problem);
    return false;
}

static bool add_weight(Loader *loader, int weight) {
    loader->weight += weight;
    if (loader->weight > LIMIT_NODES) {
        return diag_error(loader->context->diags, event_place(loader),
                          "the sheet expands to more than the limit of %d nodes", LIMIT_NODES);
    }
    return true;
}

static bool load_scalar(Loader *loader, Node *node) {
    const char *value = (const char *)loader->event.data.scalar.value;
    size_t length = loader->event.data.scalar.length;
    if (strlen(value) != length) {
        diag_error(loader->context->diags, node->at, "this text holds a zero byte");
        return diag_note(loader->context->diags,
                         "a backslash in double quotes starts an escape; write `/` in paths");
    }
    char *text = ARENA_NEW(loader->context->arena, char, length + 1);
    for (char *end = text; *value; end++) {
        bool is_hash = loader->hides_hashes && text_starts_with(value, HIDDEN_HASH);
        *end = (char)(is_hash ? '#' : *value);
        value += is_hash ? strlen(HIDDEN_HASH) : 1;
    }
    bool is_null = loader->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE &&
                   (!*text || text_equal(text, "~") || text_equal_any_case(text, "null"));
    node->kind = is_null ? NODE_EMPTY : NODE_SCALAR;
    node->text = text;
    return add_weight(loader, (int)(length / BYTES_PER_WEIGHT));
}

static const Node *load_alias(Loader *loader) {
    const char *name = (const char *)loader->event.data.alias.anchor;
    int number = intern_find(&loader->anchor_names, text_bytes(name));
    const Node *node = number < 0 ? NULL : loader->anchors.items[number];
    if (!node) {
        diag_error(loader->context->diags, event_place(loader),
                   number < 0 ? "no anchor `&%s` comes before this alias"
                              : "the anchor `&%s` would contain itself",
                   name);
        diag_note(loader->context->diags, "an alias repeats a value that is complete above it; put "
                                          "a file pattern that starts with `*` in quotes");
        return NULL;
    }
    return add_weight(loader, node->weight) ? node : NULL;
}

/* The anchor's number, or -1. */
static int open_anchor(Loader *loader) {
    const yaml_event_t *event = &loader->event;
    const yaml_char_t *anchor = event->data.mapping_start.anchor;
    if (event->type != YAML_MAPPING_START_EVENT) {
        anchor = event->type == YAML_SCALAR_EVENT ? event->data.scalar.anchor
                                                  : event->data.sequence_start.anchor;
    }
    if (!anchor) {
        return -1;
    }
    int number = intern_add(&loader->anchor_names,
                            text_bytes(text_format(loader->scratch, "%s", (const char *)anchor)));
    if (number == loader->anchors.count) {
        LIST_PUSH(loader->scratch, &loader->anchors, NULL);
    }
    loader->anchors.items[number] = NULL;
    return number;
}

static const Node *load_node(Loader *loader, int depth);

static bool load_list(Loader *loader, int depth, Node *list) {
    while (next_event(loader)) {
        if (loader->event.type == YAML_SEQUENCE_END_EVENT) {
            return true;
        }
        Entry entry = {.value = load_node(loader, depth + 1)};
        if (!entry.value) {
            return false;
        }
        LIST_PUSH(loader->context->arena, &list->entries, entry);
    }
    return false;
}

/* A map's own keys win over merged ones, and an earlier merged map over a later one. */
static bool merge(Loader *loader, const Node *source, InternTable *keys, Node *map) {
    if (source->kind != NODE_MAP && source->kind != NODE_LIST) {
        diag_error(loader->context->diags, source->at, "`<<` merges maps, and this is none");
        return diag_note(loader->context->diags, "write `<<: *name` or `<<: [*first, *second]`");
    }
    for (int i = 0; i < source->entries.count; i++) {
        Entry entry = source->entries.items[i];
        if (!entry.key && !merge(loader, entry.value, keys, map)) {
            return false;
        }
        if (entry.key && intern_add(keys, text_bytes(entry.key->text)) == map->entries.count) {
            LIST_PUSH(loader->context->arena, &map->entries, entry);
        }
    }
    return true;
}

static bool add_entry(Loader *loader, Entry entry, InternTable *keys, Node *map) {
    Diags *diags = loader->context->diags;
    if (entry.key->kind == NODE_LIST || entry.key->kind == NODE_MAP) {
        diag_error(diags, entry.key->at, "a key must be a name, not a list or a map");
        return diag_note(diags, "put a name that starts with `[` or `{` in quotes");
    }
    int number = intern_add(keys, text_bytes(entry.key->text));
    if (map->entries.count > 0 && number < map->entries.count) {
        diag_error(diags, entry.key->at, "`%s` is given twice", entry.key->text);
        return diag_note(diags, "the first is on line %d; remove or rename one",
                         map->entries.items[number].key->at.line);
    }
    LIST_PUSH(loader->context->arena, &map->entries, entry);
    return true;
}

static bool load_map(Loader *loader, int depth, Node *map) {
    InternTable keys = {.arena = arena_child(loader->scratch)};
    LIST(const Node *) merged = {0};
    bool ok = next_event(loader);
    while (ok && loader->event.type != YAML_MAPPING_END_EVENT) {
        Entry entry = {.key = load_node(loader, depth + 1)};
        entry.value = entry.key && next_event(loader) ? load_node(loader, depth + 1) : NULL;
        if (!entry.value) {
            return false;
        }
        if (entry.key->kind == NODE_EMPTY && *entry.key->text) {
            Node *name = ARENA_NEW(loader->context->arena, Node, 1);
            *name = *entry.key;
            name->kind = NODE_SCALAR; /* a key can only be a name, be it `null` */
            entry.key = name;
        }
        if (text_equal(entry.key->text, "<<")) {
            LIST_PUSH(keys.arena, &merged, entry.value);
        } else if (!add_entry(loader, entry, &keys, map)) {
            return false;
        }
        ok = next_event(loader);
    }
    for (int i = 0; ok && i < merged.count; i++) {
        ok = merge(loader, merged.items[i], &keys, map);
    }
    arena_free(keys.arena);
    return ok;
}

/* Starts on the node's first event and ends on its last. */
static const Node *load_node(Loader *loader, int depth) {
    if (loader->event.type == YAML_ALIAS_EVENT) {
        return load_alias(loader);
    }
    Node *node = ARENA_NEW(loader->context->arena, Node, 1);
    *node = (Node){.at = event_place(loader), .text = ""};
    if (depth > LIMIT_NESTING) {
        diag_error(loader->context->diags, node->at,
                   "the sheet nests deeper than the limit of %d levels", LIMIT_NESTING);
        return NULL;
    }
    int weight_before = loader->weight;
    int anchor = open_anchor(loader);
    yaml_mark_t start = loader->event.start_mark;
    bool ok = add_weight(loader, 1);
    if (loader->event.type == YAML_SCALAR_EVENT) {
        ok = ok && load_scalar(loader, node);
    } else {
        node->kind = loader->event.type == YAML_MAPPING_START_EVENT ? NODE_MAP : NODE_LIST;
        ok = ok && (node->kind == NODE_MAP ? load_map : load_list)(loader, depth, node);
        node->at = place_at(loader, start, loader->event.end_mark);
    }
    node->weight = loader->weight - weight_before;
    if (anchor >= 0) {
        loader->anchors.items[anchor] = node;
    }
    return ok ? node : NULL;
}

/* A stray `---` at the end is harmless; a second document with content would be lost. */
static const Node *load_stream(Loader *loader) {
    Node *nothing = ARENA_NEW(loader->context->arena, Node, 1);
    *nothing = (Node){.at = place_in_file(loader->file), .text = ""};
    const Node *root = nothing;
    while (next_event(loader)) {
        if (loader->event.type == YAML_STREAM_END_EVENT) {
            return root;
        }
        if (loader->event.type != YAML_DOCUMENT_START_EVENT) {
            continue;
        }
        Place start = event_place(loader);
        const Node *node = next_event(loader) ? load_node(loader, 0) : NULL;
        if (!node) {
            return NULL;
        }
        if (node->kind != NODE_EMPTY && root != nothing) {
            diag_error(loader->context->diags, start, "a second YAML document starts here");
            diag_note(loader->context->diags, "remove the `---`, or give each sheet its own file");
            return NULL;
        }
        root = node->kind == NODE_EMPTY ? root : node;
    }
    return NULL;
}

static void release_loader(void *data) {
    Loader *loader = data;
    yaml_event_delete(&loader->event);
    yaml_parser_delete(&loader->parser);
}

const Node *document_parse(Context *context, const char *file, const char *text) {
    Arena *scratch = arena_child(context->arena);
    Loader *loader = ARENA_NEW(scratch, Loader, 1);
    *loader = (Loader){.context = context, .scratch = scratch, .file = file};
    loader->anchor_names.arena = scratch;
    prepare_input(loader, text);
    arena_defer(scratch, release_loader, loader);
    if (!yaml_parser_initialize(&loader->parser)) {
        arena_fail();
    }
    Bytes input = text_bytes(loader->input);
    yaml_parser_set_input_string(&loader->parser, input.data, input.size);
    const Node *root = load_stream(loader);
    arena_free(scratch);
    return root;
}
