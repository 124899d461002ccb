/* Text and XML have the same tags and `name=value` pairs, so one scanner reads both. The binary
 * form, version 3, has them as blocks of fixed fields. */
#include "art/font.h"

#include <string.h>

#include "base/intern.h"
#include "base/limits.h"

enum { ID, X, Y, WIDTH, HEIGHT, X_OFFSET, Y_OFFSET, ADVANCE, PAGE, CHANNEL, FIELD_COUNT };

enum { MOST_PAGES = 256, LAST_CHARACTER = 0x10FFFF, ALL_CHANNELS = 15 };

typedef struct {
    int fields[FIELD_COUNT];
    Place at;
} Glyph;

typedef struct {
    Context *context;
    const char *file;
    int line_height;
    int promised; /* the count of glyphs that the file gives, or 0 */
    bool is_packed;
    const char *pages[MOST_PAGES];
    LIST(Glyph) glyphs;
    int kerning_pairs;
} Reader;

static bool refuse(const Reader *reader, Place at, const char *problem) {
    diag_error(reader->context->diags, at, "%s", problem);
    return diag_note(reader->context->diags,
                     "export the font again, in BMFont's text, XML or binary format");
}

static bool holds(Bytes bytes, const char *word) {
    size_t length = strlen(word);
    for (size_t at = 0; at + length <= bytes.size; at++) {
        if (!memcmp(bytes.data + at, word, length)) {
            return true;
        }
    }
    return false;
}

static bool is_binary(Bytes bytes) {
    return bytes.size >= 5 && !memcmp(bytes.data, "BMF", 3) && bytes.data[3] >= 1 &&
           bytes.data[3] <= 3 && bytes.data[4] == 1;
}

bool font_is_known(Bytes bytes) {
    enum { HEAD = 1024 };
    size_t start = bytes.size > 3 && !memcmp(bytes.data, "\xEF\xBB\xBF", 3) ? 3 : 0;
    while (start < bytes.size && bytes.data[start] && strchr(" \t\r\n", bytes.data[start])) {
        start++;
    }
    if (start == bytes.size) {
        return false;
    }
    Bytes head = {bytes.data + start, bytes.size - start < HEAD ? bytes.size - start : HEAD};
    Bytes word = {head.data, head.size < 5 ? head.size : 5};
    return is_binary(bytes) || (head.data[0] == '<' && holds(head, "<font")) ||
           bytes_equal(word, text_bytes("info ")) ||
           (holds(word, "commo") && holds(head, "lineHeight"));
}

/* The value of `name` among the pairs from `at` to `end`, or NULL. */
static const char *find_value(Arena *arena, const char *at, const char *end, const char *name) {
    while (at < end) {
        const char *key = at + strspn(at, " \t\n");
        at = key + strcspn(key, "= \t\n");
        if (at >= end || *at != '=') {
            continue;
        }
        bool is_wanted = (size_t)(at - key) == strlen(name) && text_starts_with(key, name);
        const char *stops = at[1] == '"' ? "\"\n" : at[1] == '\'' ? "'\n" : " \t\n";
        const char *value = at + 1 + (*stops != ' ');
        size_t length = strcspn(value, stops);
        if (is_wanted) {
            return text_copy(arena, value, length);
        }
        at = value + length + (value[length] != 0);
    }
    return NULL;
}

static char *without_entities(Arena *arena, const char *text) {
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};
    Buffer out = {.arena = arena};
    while (*text) {
        int found = 0;
        while (found < COUNT_OF(entities) && !text_starts_with(text, entities[found])) {
            found++;
        }
        bool is_entity = found < COUNT_OF(entities);
        buffer_add(&out, is_entity ? &"&<>\"'"[found] : text, 1);
        text += is_entity ? strlen(entities[found]) : 1;
    }
    return buffer_text(&out);
}

/* A line of the text form, or an element of XML. */
typedef struct {
    Arena *scratch;
    const char *start, *end;
    Place at;
} Record;

/* Leaves `out` as it is where the record has no such pair. */
static bool read_number(const Reader *reader, const Record *record, const char *name, int *out) {
    const char *value = find_value(record->scratch, record->start, record->end, name);
    return !value || text_to_int(value, out) ||
           refuse(reader, record->at,
                  text_format(record->scratch, "`%s` is no whole number", name));
}

static bool read_glyph(Reader *reader, const Record *record) {
    static const char *const names[FIELD_COUNT] = {
        "id", "x", "y", "width", "height", "xoffset", "yoffset", "xadvance", "page", "chnl"};
    Glyph glyph = {.at = record->at};
    for (int i = 0; i < FIELD_COUNT; i++) {
        if (i <= ADVANCE && !find_value(record->scratch, record->start, record->end, names[i])) {
            return refuse(reader, record->at,
                          text_format(record->scratch, "this character has no `%s`", names[i]));
        }
        if (!read_number(reader, record, names[i], &glyph.fields[i])) {
            return false;
        }
    }
    LIST_PUSH(reader->context->arena, &reader->glyphs, glyph);
    return true;
}

static bool read_page(Reader *reader, const Record *record) {
    int page = 0;
    const char *file = find_value(record->scratch, record->start, record->end, "file");
    if (!read_number(reader, record, "id", &page)) {
        return false;
    }
    if (!file || page < 0 || page >= MOST_PAGES) {
        return refuse(reader, record->at, "a page needs a `file`, and an `id` from 0 to 255");
    }
    reader->pages[page] = without_entities(reader->context->arena, file);
    return true;
}

static bool read_record(Reader *reader, const Record *record) {
    const char *tag = text_copy(record->scratch, record->start, strcspn(record->start, " \t\n>"));
    reader->kerning_pairs += text_equal(tag, "kerning");
    if (text_equal(tag, "common")) {
        int packed = 0;
        bool ok = read_number(reader, record, "lineHeight", &reader->line_height) &&
                  read_number(reader, record, "packed", &packed);
        reader->is_packed = packed != 0;
        return ok;
    }
    return text_equal(tag, "char")    ? read_glyph(reader, record)
           : text_equal(tag, "chars") ? read_number(reader, record, "count", &reader->promised)
                                      : !text_equal(tag, "page") || read_page(reader, record);
}

static bool read_text(Reader *reader, Bytes bytes) {
    const char *text = text_decode(reader->context->arena, bytes);
    if (!text) {
        return refuse(reader, place_in_file(reader->file), "this font holds zero bytes");
    }
    bool is_xml = text[strspn(text, " \t\n")] == '<';
    bool ok = true;
    int line = 1;
    for (const char *at = text; ok && *at;) {
        const char *end = at + strcspn(at, is_xml ? "<" : "\n");
        Arena *scratch = arena_child(reader->context->arena);
        const char *own = text_copy(scratch, at, (size_t)(end - at));
        Record record = {
            scratch, own + strspn(own, " \t"), own + (end - at), {reader->file, line, .column = 1}};
        ok = read_record(reader, &record);
        arena_free(scratch);
        for (end += *end != 0; at < end; at++) {
            line += *at == '\n';
        }
    }
    return ok;
}

static void read_binary_glyphs(Reader *reader, Bytes block) {
    enum { GLYPH_BYTES = 20 };
    for (size_t at = 0; at + GLYPH_BYTES <= block.size; at += GLYPH_BYTES) {
        const uint8_t *data = block.data + at;
        uint32_t id = load_le32(data);
        Glyph glyph = {
            {[ID] = id > INT32_MAX ? -1 : (int)id, [PAGE] = data[18], [CHANNEL] = data[19]},
            place_in_file(reader->file)};
        for (int i = X; i <= ADVANCE; i++) {
            int number = (int)load_le16(data + 2 + 2 * (size_t)i);
            glyph.fields[i] =
                i >= X_OFFSET && number > INT16_MAX ? number - UINT16_MAX - 1 : number;
        }
        LIST_PUSH(reader->context->arena, &reader->glyphs, glyph);
    }
}

static void read_binary_pages(Reader *reader, Bytes block) {
    const char *names = text_copy(reader->context->arena, (const char *)block.data, block.size);
    for (size_t at = 0, page = 0; at < block.size && page < MOST_PAGES;
         at += strlen(names + at) + 1) {
        reader->pages[page++] = names + at;
    }
}

static bool read_binary(Reader *reader, Bytes bytes) {
    enum { COMMON = 2, PAGES, GLYPHS, KERNING, BLOCK_HEAD = 5, FLAGS_AT = 10, PAIR_BYTES = 10 };
    if (bytes.data[3] != 3) {
        return refuse(reader, place_in_file(reader->file),
                      "this binary font is older than version 3");
    }
    for (size_t at = 4; at < bytes.size;) {
        size_t left = bytes.size - at;
        if (left < BLOCK_HEAD || load_le32(bytes.data + at + 1) > left - BLOCK_HEAD) {
            return refuse(reader, place_in_file(reader->file), "this font is cut off");
        }
        int kind = bytes.data[at];
        Bytes block = {bytes.data + at + BLOCK_HEAD, load_le32(bytes.data + at + 1)};
        if (kind == COMMON && block.size > FLAGS_AT) {
            reader->line_height = (int)load_le16(block.data);
            reader->is_packed =
                block.data[FLAGS_AT] != 0; /* the only flag; writers differ on its bit */
        } else if (kind == PAGES) {
            read_binary_pages(reader, block);
        } else if (kind == GLYPHS) {
            read_binary_glyphs(reader, block);
        } else if (kind == KERNING) {
            reader->kerning_pairs += (int)(block.size / PAIR_BYTES);
        }
        at += BLOCK_HEAD + block.size;
    }
    return true;
}

static bool check_glyph(const Reader *reader, const Glyph *glyph) {
    const int *fields = glyph->fields;
    Diags *diags = reader->context->diags;
    bool is_sound = fields[ID] <= LAST_CHARACTER && fields[PAGE] >= 0 && fields[PAGE] < MOST_PAGES;
    for (int i = X; i <= ADVANCE; i++) {
        is_sound &=
            fields[i] >= (i < X_OFFSET ? 0 : -LIMIT_IMAGE_SIDE) && fields[i] <= LIMIT_IMAGE_SIDE;
    }
    if (!is_sound || !reader->pages[fields[PAGE]]) {
        return refuse(reader, glyph->at,
                      text_format(reader->context->arena, "character %d %s", fields[ID],
                                  is_sound ? "is on a page that the font does not name"
                                           : "has a number out of range"));
    }
    if (reader->is_packed && fields[CHANNEL] && fields[CHANNEL] != ALL_CHANNELS) {
        diag_error(diags, glyph->at, "this font keeps its characters in single colour channels");
        return diag_note(diags, "export it without packing characters into channels");
    }
    return true;
}

/* Exporters list a stand-in for missing characters as -1 or 0, and some list line ends. */
static bool is_character(int id) {
    enum { FIRST_SURROGATE = 0xD800, LAST_SURROGATE = 0xDFFF };
    return id > 0 && id != '\n' && id != '\r' && (id < FIRST_SURROGATE || id > LAST_SURROGATE);
}

/* The box that holds every glyph, from the pen at the line's top. */
static Rect common_box(const Reader *reader) {
    Point low = {0, 0};
    Point high = {1, clamp_int(reader->line_height, 1, LIMIT_FRAME_SIDE)};
    for (int i = 0; i < reader->glyphs.count; i++) {
        const int *fields = reader->glyphs.items[i].fields;
        if (is_character(fields[ID]) && fields[WIDTH] && fields[HEIGHT]) {
            low = (Point){min_int(low.x, fields[X_OFFSET]), min_int(low.y, fields[Y_OFFSET])};
            high = (Point){max_int(high.x, fields[X_OFFSET] + fields[WIDTH]),
                           max_int(high.y, fields[Y_OFFSET] + fields[HEIGHT])};
        }
    }
    return (Rect){low.x, low.y, high.x - low.x, high.y - low.y};
}

static void add_glyphs(const Reader *reader, Font *out) {
    Arena *arena = reader->context->arena;
    Rect box = common_box(reader);
    InternTable seen = {.arena = arena};
    int sources[MOST_PAGES] = {0}; /* each page's number among the images, plus one */
    for (int i = 0; i < reader->glyphs.count; i++) {
        const int *fields = reader->glyphs.items[i].fields;
        if (!is_character(fields[ID]) ||
            intern_add(&seen, (Bytes){(const uint8_t *)&fields[ID], sizeof(int)}) <
                out->chars.count) {
            continue;
        }
        if (!sources[fields[PAGE]]) {
            LIST_PUSH(arena, &out->atlas.images, reader->pages[fields[PAGE]]);
            sources[fields[PAGE]] = out->atlas.images.count;
        }
        Cell cell = {.source = sources[fields[PAGE]] - 1,
                     .size = {box.width, box.height},
                     .has_pivot = box.x || box.y,
                     .anchor = {-box.x, -box.y}};
        if (fields[WIDTH] && fields[HEIGHT]) {
            cell.area = (Rect){fields[X], fields[Y], fields[WIDTH], fields[HEIGHT]};
            cell.offset = (Point){fields[X_OFFSET] - box.x, fields[Y_OFFSET] - box.y};
        }
        LIST_PUSH(arena, &out->atlas.cells, cell);
        LIST_PUSH(arena, &out->atlas.names, text_format(arena, "U+%04X", (unsigned)fields[ID]));
        LIST_PUSH(arena, &out->chars, fields[ID]);
        LIST_PUSH(arena, &out->advances, max_int(fields[ADVANCE], 0));
    }
}

bool font_parse(Context *context, const char *file, Bytes bytes, Font *out) {
    Reader reader = {context, file, .line_height = 0};
    bool ok = is_binary(bytes) ? read_binary(&reader, bytes) : read_text(&reader, bytes);
    for (int i = 0; ok && i < reader.glyphs.count; i++) {
        ok = check_glyph(&reader, &reader.glyphs.items[i]);
    }
    if (!ok) {
        return false;
    }
    /* Some exporters count one too many or too few. */
    if (reader.glyphs.count + 1 < reader.promised) {
        return refuse(&reader, place_in_file(file),
                      text_format(context->arena,
                                  "this font is cut off: it has %d of its %d characters",
                                  reader.glyphs.count, reader.promised));
    }
    *out = (Font){.kerning_pairs = reader.kerning_pairs};
    add_glyphs(&reader, out);
    return out->chars.count || refuse(&reader, place_in_file(file), "this font has no characters");
}
