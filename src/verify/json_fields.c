#include "verify/json_fields.h"

#include <limits.h>

enum { REPLACEMENT_CHARACTER = 0xFFFD };

void fields_fail(JsonFields *fields, const Json *at, const char *key, const char *wanted) {
    if (!fields->reading->failed) {
        reading_fail_at(fields->reading, json_place(&fields->document, at), "`%s` should be %s",
                        key, wanted);
    }
}

static int as_int(JsonFields *fields, const Json *parent, const Json *value, const char *key,
                  int low, int high) {
    int number = low;
    if (!json_int(value, low, high, &number) && !fields->reading->failed) {
        fields_fail(fields, value ? value : parent, key,
                    reading_range_text(fields->reading, low, high));
    }
    return number;
}

int fields_int(JsonFields *fields, const Json *object, const char *key, int low, int high) {
    return as_int(fields, object, json_member(object, key), key, low, high);
}

int fields_item(JsonFields *fields, const Json *list, int item, const char *key, int low,
                int high) {
    return as_int(fields, list, item < list->count ? &list->items[item] : NULL, key, low, high);
}

static const Json *as_list(JsonFields *fields, const Json *parent, const Json *value,
                           const char *key, int count) {
    static const Json empty = {.kind = JSON_ARRAY};
    if (fields->reading->failed) {
        return &empty;
    }
    if (value && value->kind == JSON_ARRAY && (count == ANY_COUNT || value->count == count)) {
        return value;
    }
    fields_fail(fields, value ? value : parent, key,
                count == ANY_COUNT ? "a list"
                                   : text_format(fields->reading->scratch, "a list of %d", count));
    return &empty;
}

const Json *fields_list(JsonFields *fields, const Json *object, const char *key, int count) {
    return as_list(fields, object, json_member(object, key), key, count);
}

void fields_coordinates(JsonFields *fields, const Json *parent, const Json *value, const char *key,
                        int count, int *out) {
    const Json *list = as_list(fields, parent, value, key, count);
    for (int i = 0; i < count; i++) {
        out[i] = fields_item(fields, list, i, key, -FARTHEST, FARTHEST);
    }
}

int fields_choice(JsonFields *fields, const Json *object, const char *key, const char *const *names,
                  int count) {
    const char *name = json_text(json_member(object, key));
    for (int i = 0; name && i < count; i++) {
        if (text_equal(name, names[i])) {
            return i;
        }
    }
    if (!fields->reading->failed) {
        fields_fail(fields, object, key, text_join(fields->reading->scratch, names, count, "or"));
    }
    return 0;
}

Bytes fields_part(JsonFields *fields, const Json *object, const OutputFile *file, size_t unit) {
    size_t offset = (size_t)fields_int(fields, object, "offset", 0, INT_MAX);
    size_t bytes = (size_t)fields_int(fields, object, "bytes", 0, INT_MAX);
    if (fields->reading->failed) {
        return (Bytes){0};
    }
    if (offset % 4 != 0 || bytes % unit != 0 || offset + bytes > file->content.size) {
        reading_fail_at(fields->reading, json_place(&fields->document, object),
                        "`offset` and `bytes` should name whole, aligned words of %s", file->path);
        return (Bytes){0};
    }
    return (Bytes){file->content.data + offset, bytes};
}

bool fields_pins(JsonFields *fields, const Json *object, const SpriteSpec *keys, int *pins) {
    const Json *list = json_member(object, "pins");
    int count = list && list->kind == JSON_OBJECT ? list->count : 0, next = 0;
    for (int i = 0; i < keys->pins.count && next < count; i++) {
        const char *name = keys->pins.items[i].name;
        if (name && json_names_match(list->items[next].key, name)) {
            pins[i] = fields_item(fields, list, next++, "pins", 0, MAX_PALETTE_SIZE - 1);
        }
    }
    return !list || (count > 0 && next == count);
}

StreamKind fields_stream(JsonFields *fields, const Json *object) {
    static const char *const names[] = {[STREAM_UNKNOWN] = "none",
                                        [STREAM_LZ77] = "lz77",
                                        [STREAM_RLE] = "rle",
                                        [STREAM_HUFFMAN] = "huffman",
                                        [STREAM_ZX0] = "zx0"};
    return (StreamKind)fields_choice(fields, object, "compression", names, COUNT_OF(names));
}

void fields_expect_int(JsonFields *fields, const Json *object, const char *key, int wanted) {
    (void)fields_int(fields, object, key, wanted, wanted);
}

void fields_expect_text(JsonFields *fields, const Json *object, const char *key,
                        const char *wanted) {
    const Json *value = json_member(object, key);
    if (!json_names_match(json_text(value), wanted)) {
        fields_fail(fields, value ? value : object, key,
                    text_format(fields->reading->scratch, "\"%s\"", wanted));
    }
}

void fields_expect_flag(JsonFields *fields, const Json *object, const char *key, bool wanted) {
    const Json *value = json_member(object, key);
    if (!value || value->kind != JSON_BOOL || (value->number != 0) != wanted) {
        fields_fail(fields, value ? value : object, key, wanted ? "true" : "false");
    }
}

bool json_names_match(const char *value, const char *name) {
    while (value && *value && *name) {
        int wanted = utf8_next(&name);
        if (utf8_next(&value) != (wanted == UTF8_INVALID ? REPLACEMENT_CHARACTER : wanted)) {
            return false;
        }
    }
    return value && !*value && !*name;
}
