#include "level/import.h"

#include <string.h>

#include "base/limits.h"
#include "base/path.h"
#include "image/image.h"
#include "level/tiled_xml.h"

enum { LONGEST_LAYER_PATH = 1024 };

Place field_place(Field field) {
    if (field.json) {
        return json_place(field.document, field.json);
    }
    return place_in_file(field.document ? field.document->file : field.import->level->file);
}

static void report(Import *import, Place at, const char *remedy, const char *format,
                   va_list arguments) {
    Buffer message = {.arena = import->context->arena};
    buffer_format_list(&message, format, arguments);
    diag_add_error(import->context->diags, at, "%s", buffer_text(&message));
    if (remedy) {
        diag_add_note(import->context->diags, "%s", remedy);
    }
    import->failed = true;
}

bool import_fail(Import *import, Place at, const char *remedy, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (!import->failed) {
        report(import, at, remedy, format, arguments);
    }
    va_end(arguments);
    return false;
}

bool field_fail(Field field, const char *remedy, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (!field.import->failed) {
        report(field.import, field_place(field), remedy, format, arguments);
    }
    va_end(arguments);
    return false;
}

bool field_damaged(Field field, const char *format, ...) {
    Import *import = field.import;
    va_list arguments;
    va_start(arguments, format);
    if (!import->failed) {
        const char *remedy =
            text_format(import->context->arena,
                        "the file is damaged or very old; save it again from %s", import->editor);
        report(import, field_place(field), remedy, format, arguments);
    }
    va_end(arguments);
    return false;
}

bool import_spend(Import *import, Spending kind, int64_t amount) {
    static const struct {
        const char *what;
        int most;
    } limits[SPENT_KINDS] = {
        [SPENT_FILE_BYTES] = {"bytes of files", LIMIT_FILE_BYTES},
        [SPENT_CELLS] = {"cells in its layers and tables", LIMIT_MAP_CELLS},
        [SPENT_PIXELS] = {"pixels in its tilesets and animations", LIMIT_PIXELS},
        [SPENT_WORK] = {"pixels to draw", LIMIT_MAP_WORK},
    };
    import->spent[kind] += import->failed ? 0 : amount;
    int most = import->request->most_work ? import->request->most_work : limits[kind].most;
    if (import->spent[kind] > most) {
        import_fail(import, place_in_file(import->level->file), "split it into several maps",
                    "the map has more %s than the limit of %d", limits[kind].what, most);
    }
    return !import->failed;
}

const char *import_keep(Import *import, const char *text) {
    size_t length = strlen(text);
    return import_spend(import, SPENT_FILE_BYTES, (int64_t)length)
               ? text_copy(import->lasting, text, length)
               : "";
}

bool import_file(Import *import, const char *path, Place wanted_at, Bytes *out) {
    if (import->failed) {
        return false;
    }
    FileReader *read = import->request->read ? import->request->read : file_read;
    LIST_PUSH(import->lasting, import->inputs, import_keep(import, path));
    import->failed = import->failed || !read(import->context, path, wanted_at, out);
    return !import->failed && import_spend(import, SPENT_FILE_BYTES, (int64_t)out->size);
}

Field import_parse(Import *import, const char *path, Bytes bytes) {
    Context *context = import->context;
    JsonDocument *document = ARENA_NEW(context->arena, JsonDocument, 1);
    bool ok = tiled_xml_is_xml(bytes) ? tiled_xml_parse(context, path, bytes, document)
                                      : json_parse(context, path, bytes, document);
    import->failed |= !ok;
    return (Field){import, document, ok ? &document->root : NULL};
}

const char *field_path(Field name) {
    Arena *arena = name.import->context->arena;
    const char *text = field_text(name, "");
    return name.json ? path_join(arena, path_folder(arena, name.document->file), text) : text;
}

Field field_open(Field name) {
    Import *import = name.import;
    const char *path = field_path(name);
    int known = intern_find(&import->document_paths, text_bytes(path));
    if (known >= 0) {
        const JsonDocument *document = import->documents.items[known];
        return (Field){import, document, &document->root};
    }
    Bytes bytes;
    if (import->failed || !import_file(import, path, field_place(name), &bytes)) {
        return (Field){.import = import};
    }
    Field root = import_parse(import, path, bytes);
    if (root.json) {
        intern_add(&import->document_paths, text_bytes(path));
        LIST_PUSH(import->context->arena, &import->documents, root.document);
    }
    return root;
}

Field field_member(Field object, const char *key) {
    const Json *member = json_member(object.json, key);
    object.json = member && member->kind != JSON_NULL ? member : NULL;
    return object;
}

Field field_required(Field object, const char *key) {
    Field member = field_member(object, key);
    if (!member.json) {
        field_damaged(object, "`%s` is missing here", key);
    }
    return member;
}

static void report_kind(Field field, const char *wanted) {
    if (field.json->key) {
        field_damaged(field, "`%s` should be %s", field.json->key, wanted);
    } else {
        field_damaged(field, "this should be %s", wanted);
    }
}

int field_count(Field list) {
    if (list.json && list.json->kind != JSON_ARRAY) {
        report_kind(list, "a list");
    }
    return list.json && !list.import->failed ? list.json->count : 0;
}

Field field_item(Field list, int index) {
    list.json = index < field_count(list) ? &list.json->items[index] : NULL;
    list.json = list.json && list.json->kind != JSON_NULL ? list.json : NULL;
    return list;
}

const char *field_text(Field field, const char *fallback) {
    if (field.json && field.json->kind != JSON_STRING) {
        report_kind(field, "text");
        return fallback;
    }
    return field.json ? field.json->text : fallback;
}

static bool text_to_number(Arena *arena, const char *text, double *out) {
    int whole;
    if (text_to_int(text, &whole)) {
        *out = whole;
        return true;
    }
    Arena *scratch = arena_child(arena);
    Context quiet = {.arena = scratch, .diags = &(Diags){.arena = scratch}};
    JsonDocument parsed;
    bool ok = json_parse(&quiet, "", text_bytes(text), &parsed) && parsed.root.kind == JSON_NUMBER;
    *out = ok ? parsed.root.number : 0;
    arena_free(scratch);
    return ok;
}

double field_number(Field field, double low, double high, double fallback) {
    if (!field.json || field.import->failed) {
        return fallback;
    }
    Arena *arena = field.import->context->arena;
    double value = field.json->kind == JSON_NUMBER ? field.json->number : 0;
    bool ok = field.json->kind == JSON_NUMBER ||
              (field.json->kind == JSON_STRING && text_to_number(arena, field.json->text, &value));
    if (ok && value >= low && value <= high) {
        return value;
    }
    report_kind(field,
                text_format(arena, "a number from %lld to %lld", (long long)low, (long long)high));
    return fallback;
}

int64_t round_to_whole(double value) {
    int64_t whole = (int64_t)(value + 0.5);
    return (double)whole > value + 0.5 ? whole - 1 : whole;
}

int field_int(Field field, int low, int high, int fallback) {
    return (int)round_to_whole(field_number(field, low, high, fallback));
}

double field_coordinate(Field field) {
    return field_number(field, -LARGEST_COORDINATE, LARGEST_COORDINATE, 0);
}

bool field_bool(Field field, bool fallback) {
    const char *text = json_text(field.json);
    if (field.json && field.json->kind == JSON_BOOL) {
        return field.json->number != 0;
    }
    if (text && (text_equal(text, "true") || text_equal(text, "false"))) {
        return text[0] == 't';
    }
    return field_int(field, 0, 1, fallback);
}

Rgba field_color(Field field, Rgba fallback) {
    const char *text = field_text(field, "");
    text += text[0] == '#';
    if (!text[0]) {
        return fallback;
    }
    Rgba color;
    int alpha = 255;
    bool has_alpha = strlen(text) == 8;
    if ((has_alpha && !text_to_int((char[]){'0', 'x', text[0], text[1], 0}, &alpha)) ||
        !text_to_color(has_alpha ? text + 2 : text, &color)) {
        report_kind(field, "a colour");
        return fallback;
    }
    color.a = (uint8_t)alpha;
    return color;
}

bool words_name_layer(const Words *words, const char *path) {
    for (int i = 0; i < words->count; i++) {
        if (layer_is_called(path, words->items[i].text)) {
            return true;
        }
    }
    return false;
}

LayerState import_add_layer(Field layer, const LayerState *group, const char *name, bool visible) {
    Import *import = layer.import;
    const LevelRequest *request = import->request;
    Arena *arena = import->context->arena;
    const char *path = group ? text_format(arena, "%s/%s", group->path, name) : name;
    if (import->layer_paths.count == LIMIT_LAYERS) {
        field_fail(layer, "merge some", "the map has more layers than the limit of %d",
                   LIMIT_LAYERS);
    } else if (strlen(path) > LONGEST_LAYER_PATH) {
        field_fail(layer, "shorten it", "this layer's name is longer than the limit of %d bytes",
                   LONGEST_LAYER_PATH);
    }
    LIST_PUSH(arena, &import->layer_paths, path);
    LayerState state = {.path = path, .is_named = words_name_layer(&request->layers, path)};
    bool inherits = group ? group->is_drawn : !request->layers.count;
    state.is_barred = words_name_layer(&request->hide_layers, path) || (group && group->is_barred);
    state.is_drawn = !state.is_barred && (state.is_named || (inherits && visible));
    return state;
}

bool import_fail_unknown(Import *import, const char *kind, Word name, const Strings *known) {
    enum { MOST_LISTED = 12 };
    Arena *arena = import->context->arena;
    const char *closest = text_closest(name.text, known->items, known->count);
    const char *remedy = "it has none at all";
    if (closest) {
        remedy = text_format(arena, "did you mean `%s`?", closest);
    } else if (known->count) {
        remedy =
            text_format(arena, "it has %s%s",
                        text_join(arena, known->items, min_int(known->count, MOST_LISTED), "and"),
                        known->count > MOST_LISTED ? ", among others" : "");
    }
    return import_fail(import, name.at, remedy, "%s has no %s `%s`", import->level->file, kind,
                       name.text);
}

static void check_names(Import *import, const Words *names) {
    const Strings *paths = &import->layer_paths;
    for (int i = 0; i < names->count && !import->failed; i++) {
        int found = 0;
        while (found < paths->count &&
               !layer_is_called(paths->items[found], names->items[i].text)) {
            found++;
        }
        if (found == paths->count) {
            import_fail_unknown(import, "layer", names->items[i], paths);
        }
    }
}

bool import_check_layers(Import *import) {
    check_names(import, &import->request->layers);
    check_names(import, &import->request->hide_layers);
    return !import->failed;
}
