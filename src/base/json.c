#include "base/json.h"

#include <string.h>

#include "base/limits.h"

enum { LARGEST_OFFSET = (1 << 29) - 1, RECENT_STRINGS = 256 };

typedef struct {
    Context *context;
    const JsonDocument *document;
    const char *at;
    Arena *scratch;
    LIST(Json) open_items; /* of every array and object not yet closed */
    bool is_input;
    int values;
    Bytes recent[RECENT_STRINGS];
} Parser;

static Place parser_place(const Parser *parser) {
    return place_in_text(parser->document->file, parser->document->text, parser->at);
}

static bool expected(Parser *parser, const char *what) {
    Diags *diags = parser->context->diags;
    if (!*parser->at) {
        diag_error(diags, parser_place(parser), "the JSON ends where %s should follow", what);
        return diag_note(diags, "the file is cut off; save it again");
    }
    diag_error(diags, parser_place(parser), "this is not JSON: expected %s", what);
    return diag_note(diags, "JSON has no comments, single quotes or commas after the last item");
}

static void skip_space(Parser *parser) {
    while (*parser->at == ' ' || *parser->at == '\n' || *parser->at == '\t') {
        parser->at++;
    }
}

static bool accept(Parser *parser, char c) {
    skip_space(parser);
    bool found = *parser->at == c;
    parser->at += found;
    return found;
}

/* The value of "\uXXXX", or -1. */
static int unit_at(const char *at) {
    char digits[] = "0x0000";
    int unit = -1;
    if (at[0] == '\\' && at[1] == 'u' && at[2] && at[3] && at[4] && at[5]) {
        memcpy(digits + 2, at + 2, 4);
        (void)text_to_int(digits, &unit);
    }
    return unit;
}

static bool parse_escape(Parser *parser, Buffer *text) {
    static const char letters[] = "\"\\/bfnrt";
    static const char meanings[] = "\"\\/\b\f\n\r\t";
    const char *letter = parser->at[1] ? strchr(letters, parser->at[1]) : NULL;
    if (letter) {
        buffer_add(text, &meanings[letter - letters], 1);
        parser->at += 2;
        return true;
    }
    int unit = unit_at(parser->at);
    if (unit <= 0) {
        diag_error(parser->context->diags, parser_place(parser), "this is not a JSON escape");
        return diag_note(parser->context->diags, "in a path, write `/` or `\\\\` for a backslash");
    }
    parser->at += 6;
    int low = unit >> 10 == 0x36 ? unit_at(parser->at) : 0;
    if (low > 0 && low >> 10 == 0x37) {
        unit = 0x10000 + ((unit & 0x3FF) << 10) + (low & 0x3FF);
        parser->at += 6;
    }
    utf8_add(text, unit);
    return true;
}

/* Keys repeat in every item of a list, so most need no copy of their own. */
static const char *share_string(Parser *parser, const char *start, size_t length) {
    Bytes text = {(const uint8_t *)start, length};
    size_t hash = length ? length * 67 + text.data[0] * (size_t)13 + text.data[length - 1] : 0;
    Bytes *recent = &parser->recent[hash % RECENT_STRINGS];
    if (!recent->data || !bytes_equal(*recent, text)) {
        *recent =
            (Bytes){(const uint8_t *)text_copy(parser->context->arena, start, length), length};
    }
    return (const char *)recent->data;
}

/* Starts after the opening quote. */
static bool parse_string(Parser *parser, const char **out) {
    Buffer text = {.arena = parser->context->arena};
    for (;;) {
        const char *start = parser->at;
        while (*parser->at && *parser->at != '"' && *parser->at != '\\' && *parser->at != '\n') {
            parser->at++;
        }
        size_t length = (size_t)(parser->at - start);
        if (*parser->at == '"' && text.size == 0) {
            *out = share_string(parser, start, length);
            break;
        }
        buffer_add(&text, start, length);
        if (*parser->at == '"') {
            *out = buffer_text(&text);
            break;
        }
        if (*parser->at != '\\') {
            return expected(parser, "a closing quote");
        }
        if (!parse_escape(parser, &text)) {
            return false;
        }
    }
    parser->at++;
    return true;
}

/* Appends digits to `*value`, and returns how many there were. */
static int parse_digits(Parser *parser, double *value) {
    int count = 0;
    for (; *parser->at >= '0' && *parser->at <= '9'; count++) {
        *value = *value * 10 + (*parser->at++ - '0');
    }
    return count;
}

/* Not strtod, which follows the locale of a program that embeds us. */
static bool parse_number(Parser *parser, Json *out) {
    enum { LARGEST_EXPONENT = 400 };
    bool negative = *parser->at == '-';
    parser->at += negative;
    if (parser->at[0] == '0' && parser->at[1] >= '0' && parser->at[1] <= '9') {
        return expected(parser, "a number without a leading zero");
    }
    double value = 0;
    if (!parse_digits(parser, &value)) {
        return expected(parser, "a value");
    }
    double exponent = 0;
    if (*parser->at == '.') {
        parser->at++;
        exponent = -parse_digits(parser, &value);
        if (exponent == 0) {
            return expected(parser, "a digit");
        }
    }
    if (*parser->at == 'e' || *parser->at == 'E') {
        double sign = *++parser->at == '-' ? -1 : 1;
        parser->at += *parser->at == '-' || *parser->at == '+';
        double written = 0;
        if (!parse_digits(parser, &written)) {
            return expected(parser, "an exponent");
        }
        exponent += sign * written;
    }
    double scale = 1;
    for (int i = 0; i < LARGEST_EXPONENT && (i < exponent || i < -exponent); i++) {
        scale *= 10;
    }
    out->kind = JSON_NUMBER;
    out->number = (negative ? -1 : 1) * (exponent < 0 ? value / scale : value * scale);
    return true;
}

static bool parse_value(Parser *parser, int depth, Json *out);

static bool parse_items(Parser *parser, int depth, Json *out) {
    bool is_object = out->kind == JSON_OBJECT;
    char close = is_object ? '}' : ']';
    if (accept(parser, close)) {
        return true;
    }
    int first = parser->open_items.count;
    do {
        Json item = {0};
        if (is_object && !accept(parser, '"')) {
            return expected(parser, "a key in double quotes");
        }
        if (is_object && !parse_string(parser, &item.key)) {
            return false;
        }
        if (is_object && !accept(parser, ':')) {
            return expected(parser, "`:`");
        }
        if (!parse_value(parser, depth + 1, &item)) {
            return false;
        }
        LIST_PUSH(parser->scratch, &parser->open_items, item);
    } while (accept(parser, ','));
    out->count = parser->open_items.count - first;
    out->items = memcpy(ARENA_NEW(parser->context->arena, Json, out->count),
                        parser->open_items.items + first, (size_t)out->count * sizeof(Json));
    parser->open_items.count = first;
    return accept(parser, close) || expected(parser, is_object ? "`,` or `}`" : "`,` or `]`");
}

static bool accept_word(Parser *parser, const char *word) {
    bool found = *parser->at == *word && text_starts_with(parser->at, word);
    parser->at += found ? strlen(word) : 0;
    return found;
}

static bool parse_value(Parser *parser, int depth, Json *out) {
    skip_space(parser);
    const char first = *parser->at;
    out->offset = (unsigned)(parser->at - parser->document->text) & LARGEST_OFFSET;
    if (depth > LIMIT_NESTING) {
        return diag_error(parser->context->diags, parser_place(parser),
                          "the JSON nests deeper than the limit of %d levels", LIMIT_NESTING);
    }
    if (parser->is_input && ++parser->values > LIMIT_JSON_VALUES) {
        return diag_error(parser->context->diags, parser_place(parser),
                          "the JSON holds more than the limit of %d values", LIMIT_JSON_VALUES);
    }
    if (accept(parser, '{') || accept(parser, '[')) {
        out->kind = first == '{' ? JSON_OBJECT : JSON_ARRAY;
        return parse_items(parser, depth, out);
    }
    if (accept(parser, '"')) {
        out->kind = JSON_STRING;
        return parse_string(parser, &out->text);
    }
    if (accept_word(parser, "true") || accept_word(parser, "false")) {
        out->kind = JSON_BOOL;
        out->number = first == 't';
        return true;
    }
    return accept_word(parser, "null") || parse_number(parser, out);
}

static bool parse_document(Context *context, const char *file, Bytes bytes, bool is_input,
                           JsonDocument *out) {
    *out = (JsonDocument){.file = file, .text = text_decode(context->arena, bytes)};
    if (!out->text) {
        diag_error(context->diags, place_in_file(file), "this is not JSON: it holds zero bytes");
        return diag_note(context->diags, "save it again as UTF-8 text");
    }
    Parser parser = {context, out, out->text, .scratch = arena_child(context->arena),
                     .is_input = is_input};
    bool ok = parse_value(&parser, 0, &out->root);
    arena_free(parser.scratch);
    skip_space(&parser);
    return ok && (!*parser.at || expected(&parser, "the end of the file"));
}

bool json_parse(Context *context, const char *file, Bytes bytes, JsonDocument *out) {
    return parse_document(context, file, bytes, true, out);
}

bool json_parse_output(Context *context, const char *file, Bytes bytes, JsonDocument *out) {
    return parse_document(context, file, bytes, false, out);
}

Place json_place(const JsonDocument *document, const Json *value) {
    return place_in_text(document->file, document->text, document->text + value->offset);
}

const Json *json_member(const Json *object, const char *key) {
    for (int i = 0; object && object->kind == JSON_OBJECT && i < object->count; i++) {
        if (object->items[i].key[0] == key[0] && text_equal(object->items[i].key, key)) {
            return &object->items[i];
        }
    }
    return NULL;
}

bool json_int(const Json *value, int low, int high, int *out) {
    if (!value || value->kind != JSON_NUMBER || !(value->number >= low && value->number <= high) ||
        value->number != (int)value->number) {
        return false;
    }
    *out = (int)value->number;
    return true;
}

const char *json_text(const Json *value) {
    return value && value->kind == JSON_STRING ? value->text : NULL;
}

void json_add_string(Buffer *out, const char *text) {
    buffer_add_u8(out, '"');
    while (*text) {
        int c = utf8_next(&text);
        if (c == '"' || c == '\\') {
            buffer_format(out, "\\%c", c);
        } else if (c < ' ' || (c >= 0x7F && c < 0xA0) || c == '<' || c == '>' || c == '&' ||
                   c == 0x2028 || c == 0x2029) {
            buffer_format(out, "\\u%04x", c == UTF8_INVALID ? 0xFFFDU : (unsigned)c);
        } else {
            utf8_add(out, c);
        }
    }
    buffer_add_u8(out, '"');
}
