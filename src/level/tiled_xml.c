#include "level/tiled_xml.h"

#include <string.h>

#include "base/limits.h"
#include "base/numbers.h"

bool tiled_xml_is_xml(Bytes bytes) {
    size_t at = 0;
    /* Past space, and the byte order marks and zeros of UTF-8 and UTF-16. */
    while (at < bytes.size && (bytes.data[at] <= ' ' || bytes.data[at] >= 0x80)) {
        at++;
    }
    return at < bytes.size && bytes.data[at] == '<';
}

#ifndef GBASPR_HAS_EXPAT

bool tiled_xml_parse(Context *context, const char *file, Bytes bytes, JsonDocument *out) {
    (void)bytes;
    (void)out;
    diag_error(context->diags, place_in_file(file),
               "this is XML, and this gbaspr was built without expat, which reads it");
    return diag_note(context->diags, "in Tiled, save the map as .tmj and its tilesets as .tsj; or "
                                     "install expat and build gbaspr again");
}

#else

#include <expat.h>

/* Where an element goes. With neither `list` nor `member`, its content becomes its parent's. */
typedef struct {
    const char *element, *parent; /* a NULL parent is any */
    const char *list, *member;
    const char *type; /* the `type` that JSON gives it */
    const char *text; /* the key of its text */
} Rule;

static const Rule RULES[] = {
    {"tileset", "map", .list = "tilesets"},
    {"tileset", "template", .member = "tileset"},
    {"tileoffset", "tileset", .member = "tileoffset"},
    {"tile", "tileset", .list = "tiles"},
    {"tile", NULL, .list = "cells"},
    {"animation", "tile", .list = NULL},
    {"frame", "animation", .list = "animation"},
    {"objectgroup", "tile", .member = "objectgroup"},
    {"layer", NULL, .list = "layers", .type = "tilelayer"},
    {"objectgroup", NULL, .list = "layers", .type = "objectgroup"},
    {"imagelayer", NULL, .list = "layers", .type = "imagelayer"},
    {"group", NULL, .list = "layers", .type = "group"},
    {"data", "layer", .text = "data"},
    {"data", "image", .member = "embedded"},
    {"chunk", "data", .list = "chunks", .text = "data"},
    {"image", NULL, .list = NULL},
    {"object", "template", .member = "object"},
    {"object", NULL, .list = "objects"},
    {"polygon", "object", .member = "polygon"},
    {"polyline", "object", .member = "polyline"},
    {"text", "object", .member = "text", .text = "text"},
    {"properties", NULL, .list = NULL},
    {"property", "properties", .list = "properties", .text = "value"},
    {"item", "property", .list = "items", .text = "value"},
};

static const Rule ROOT = {.member = ""};

static const struct {
    const char *attribute, *key;
} IMAGE_KEYS[] = {{"source", "image"},
                  {"trans", "transparentcolor"},
                  {"width", "imagewidth"},
                  {"height", "imageheight"}};

typedef struct {
    Json value;
    bool is_item; /* of the list that its key names */
} Part;

typedef struct {
    const char *name;
    const Rule *rule; /* NULL for an element that is passed over */
    unsigned offset;
    int first_part;
    Buffer text;
} Element;

typedef struct {
    Context *context;
    JsonDocument *document;
    XML_Parser parser;
    Arena *scratch;
    LIST(Part) parts;
    Element open[LIMIT_NESTING];
    int depth, values;
    const char *refusal;
} Builder;

static void refuse(Builder *builder, const char *why) {
    builder->refusal = builder->refusal ? builder->refusal : why;
    XML_StopParser(builder->parser, XML_FALSE);
}

static void add_part(Builder *builder, Json value, bool is_item) {
    if (++builder->values > LIMIT_JSON_VALUES) {
        refuse(builder, "it holds more values than the limit of 2^23");
    }
    LIST_PUSH(builder->scratch, &builder->parts, (Part){value, is_item});
}

static void add_text(Builder *builder, const Element *element, const char *key, const char *text) {
    Json value = {.kind = JSON_STRING, .key = key, .text = text};
    value.offset = element->offset & (LIMIT_FILE_BYTES * 2U - 1);
    add_part(builder, value, false);
}

static const Rule *find_rule(const Element *parent, const char *name) {
    for (int i = 0; parent->rule && i < COUNT_OF(RULES); i++) {
        if (text_equal(RULES[i].element, name) &&
            (!RULES[i].parent || text_equal(RULES[i].parent, parent->name))) {
            return &RULES[i];
        }
    }
    return NULL;
}

static const char *attribute_key(Arena *arena, const char *element, const char *attribute) {
    for (int i = 0; text_equal(element, "image") && i < COUNT_OF(IMAGE_KEYS); i++) {
        if (text_equal(IMAGE_KEYS[i].attribute, attribute)) {
            return IMAGE_KEYS[i].key;
        }
    }
    return text_copy(arena, attribute, strlen(attribute));
}

static void XMLCALL start_element(void *data, const char *name, const char **attributes) {
    Builder *builder = data;
    Arena *arena = builder->context->arena;
    if (builder->depth == LIMIT_NESTING) {
        refuse(builder, "it nests deeper than the limit of 32 levels");
    }
    if (builder->refusal) {
        return;
    }
    Element *element = &builder->open[builder->depth];
    const Rule *rule = builder->depth++ ? find_rule(element - 1, name) : &ROOT;
    *element = (Element){rule == &ROOT ? text_format(arena, "%s", name)
                         : rule        ? rule->element
                                       : "",
                         rule, (unsigned)XML_GetCurrentByteIndex(builder->parser),
                         builder->parts.count, .text.arena = arena};
    if (rule && rule->type) {
        add_text(builder, element, "type", rule->type);
    }
    for (; rule && *attributes; attributes += 2) {
        add_text(builder, element, attribute_key(arena, name, attributes[0]),
                 text_copy(arena, attributes[1], strlen(attributes[1])));
    }
}

static void XMLCALL add_characters(void *data, const char *text, int length) {
    Builder *builder = data;
    Element *element = builder->depth ? &builder->open[builder->depth - 1] : NULL;
    if (!builder->refusal && element && element->rule && element->rule->text) {
        buffer_add(&element->text, text, (size_t)length);
    }
}

/* Takes the items that share the key of the first of `parts`, leaving them without one. */
static Json gather_list(Arena *arena, Part *parts, int count) {
    Json list = {.kind = JSON_ARRAY, .offset = parts->value.offset, .key = parts->value.key};
    for (int i = 0; i < count; i++) {
        list.count +=
            parts[i].is_item && parts[i].value.key && text_equal(parts[i].value.key, list.key);
    }
    Json *items = ARENA_NEW(arena, Json, list.count);
    list.items = items;
    for (int i = 0; i < count; i++) {
        if (parts[i].is_item && parts[i].value.key && text_equal(parts[i].value.key, list.key)) {
            parts[i].value.key = NULL;
            *items++ = parts[i].value;
        }
    }
    return list;
}

static Json gather_object(Builder *builder, const Element *element) {
    Arena *arena = builder->context->arena;
    Json object = {.kind = JSON_OBJECT};
    object.offset = element->offset & (LIMIT_FILE_BYTES * 2U - 1);
    int first = element->first_part;
    for (int i = first; i < builder->parts.count; i++) {
        Part *part = &builder->parts.items[i];
        if (part->value.key) {
            Json member =
                part->is_item ? gather_list(arena, part, builder->parts.count - i) : part->value;
            builder->parts.items[first + object.count++].value = member;
        }
    }
    Json *members = ARENA_NEW(arena, Json, object.count);
    for (int i = 0; i < object.count; i++) {
        members[i] = builder->parts.items[first + i].value;
    }
    object.items = members;
    builder->parts.count = first;
    return object;
}

static void XMLCALL end_element(void *data, const char *name) {
    (void)name;
    Builder *builder = data;
    if (builder->refusal) {
        return;
    }
    Element *element = &builder->open[--builder->depth];
    const Rule *rule = element->rule;
    if (rule && element->text.size) {
        add_text(builder, element, rule->text, buffer_text(&element->text));
    }
    if (rule == &ROOT) {
        builder->document->root = gather_object(builder, element);
    } else if (rule && (rule->list || rule->member)) {
        Json object = gather_object(builder, element);
        object.key = rule->list ? rule->list : rule->member;
        add_part(builder, object, rule->list);
    }
}

static void XMLCALL start_doctype(void *data, const char *name, const char *system,
                                  const char *public, int has_declarations) {
    (void)name;
    (void)system;
    (void)public;
    if (has_declarations) {
        refuse(data, "it has declarations of its own, which Tiled never writes");
    }
}

static void free_parser(void *data) {
    XML_ParserFree(*(XML_Parser *)data);
}

bool tiled_xml_parse(Context *context, const char *file, Bytes bytes, JsonDocument *out) {
    *out = (JsonDocument){.file = file, .text = text_decode(context->arena, bytes)};
    if (!out->text) {
        diag_error(context->diags, place_in_file(file), "this is not XML: it holds zero bytes");
        return diag_note(context->diags, "save it again from Tiled");
    }
    Arena *scratch = arena_child(context->arena);
    Builder *builder = ARENA_NEW(scratch, Builder, 1);
    *builder = (Builder){.context = context, .document = out, .scratch = scratch};
    arena_defer(scratch, free_parser, &builder->parser);
    XML_Parser parser = builder->parser = XML_ParserCreate("UTF-8");
    if (!parser) {
        arena_fail();
    }
    XML_SetUserData(parser, builder);
    XML_SetElementHandler(parser, start_element, end_element);
    XML_SetCharacterDataHandler(parser, add_characters);
    XML_SetStartDoctypeDeclHandler(parser, start_doctype);
    int length = (int)strlen(out->text);
    bool ok = XML_Parse(parser, out->text, length, XML_TRUE) == XML_STATUS_OK;
    if (!ok && XML_GetErrorCode(parser) == XML_ERROR_NO_MEMORY) {
        arena_fail();
    }
    if (!ok) {
        int at = clamp_int((int)XML_GetCurrentByteIndex(parser), 0, length);
        diag_error(context->diags, place_in_text(file, out->text, out->text + at),
                   "this XML cannot be read: %s",
                   builder->refusal ? builder->refusal : XML_ErrorString(XML_GetErrorCode(parser)));
        diag_note(context->diags, "save it again from Tiled");
    }
    arena_free(scratch);
    return ok;
}

#endif
