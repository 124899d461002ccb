#include "api/provenance.h"

#include <string.h>

#include "base/path.h"
#include "emit/emit.h"
#include "image/recognize.h"

static bool starts_with(Bytes content, const char *signature) {
    size_t length = strlen(signature);
    return content.size >= length && memcmp(content.data, signature, length) == 0;
}

/* Up to the first NUL. */
static char *opening(Arena *arena, Bytes content) {
    enum { ENOUGH = 512 };
    return text_copy(arena, (const char *)content.data,
                     content.size < ENOUGH ? content.size : ENOUGH);
}

static bool has_our_mark(Arena *arena, Bytes content) {
    char *line = opening(arena, content);
    line[strcspn(line, "\n")] = 0;
    return strstr(line, GENERATED_MARK) != NULL;
}

static bool has_index_mark(Arena *arena, Bytes content) {
    return starts_with(content, "{") && strstr(opening(arena, content), "\"format\":");
}

/* Tiles and colours could pass for text only by having no two clear pixels side by side. */
static bool is_text(Bytes content) {
    enum { FEWEST_BYTES = 7, DELETE = 0x7F };
    size_t beyond_ascii = 0;
    for (size_t i = 0; i < content.size; i++) {
        uint8_t c = content.data[i];
        if (c == DELETE || (c < ' ' && c != '\n' && c != '\r' && c != '\t')) {
            return false;
        }
        beyond_ascii += c > DELETE;
    }
    return content.size >= FEWEST_BYTES && beyond_ascii <= content.size / 8 &&
           memchr(content.data, '\n', content.size);
}

/* Only signatures so long, or so well checked, that tiles will not start with one. */
static bool is_known_format(Bytes content) {
    static const char *const signatures[] = {"\x89PNG\r\n",      "GIF87a",           "GIF89a",
                                             "\xFF\xD8\xFF\xE0", "\xFF\xD8\xFF\xE1", "PK\3\4",
                                             "JASC-PAL",         "GIMP Palette"};
    enum { HEADER_BYTES = 12, ASEPRITE_MAGIC = 0xA5E0, RIFF_HEADER_BYTES = 8 };
    for (int i = 0; i < COUNT_OF(signatures); i++) {
        if (starts_with(content, signatures[i])) {
            return true;
        }
    }
    const uint8_t *at = content.data;
    return content.size >= HEADER_BYTES &&
           ((starts_with(content, "BM") && load_le32(at + 2) == content.size) ||
            (starts_with(content, "RIFF") &&
             load_le32(at + 4) <= content.size - RIFF_HEADER_BYTES) ||
            (load_le16(at + 4) == ASEPRITE_MAGIC && load_le32(at) == content.size));
}

/* Other programs' .pal files are mostly of three bytes a colour. */
static bool is_whole_banks(Bytes content) {
    enum { BANK_BYTES = 8, UNUSED_BIT = 0x80 };
    bool ok = content.size % BANK_BYTES == 0;
    for (size_t i = 1; i < content.size; i += 2) {
        ok = ok && !(content.data[i] & UNUSED_BIT);
    }
    return ok;
}

bool may_be_our_output(Arena *arena, const char *path, Bytes content) {
    static const char *const marked[] = {".c",   ".h",   ".s",    ".cpp", ".hpp",
                                         ".inc", ".asm", ".html", ".js"};
    static const char *const pictures[] = {".png", ".bmp"};
    const char *extension = path_extension(path);
    if (path_has_extension(path, marked, COUNT_OF(marked))) {
        return has_our_mark(arena, content);
    }
    if (path_has_extension(path, pictures, COUNT_OF(pictures))) {
        return picture_may_be_ours(content);
    }
    if (text_equal(extension, ".json")) {
        return has_index_mark(arena, content);
    }
    /* A map's entries may well all be characters. */
    static const char *const maps[] = {".tilemap", ".attrmap", ".metamap"};
    bool is_map = path_has_extension(path, maps, COUNT_OF(maps));
    return (is_map || !is_text(content)) && !is_known_format(content) &&
           (!text_equal(extension, ".pal") || is_whole_banks(content));
}

/* One line of make's, with its continuations. Gives the colon that ends its targets, or NULL if it
 * is a recipe, an assignment or a comment, and moves `*text` past it. */
static const char *next_rule(const char **text) {
    const char *at = *text, *colon = NULL;
    bool is_rule = *at != '\t';
    for (; *at && *at != '\n'; at++) {
        if (*at == '\\' && at[1]) {
            at++;
        } else if (*at == ':' && !colon && at[1] != '/') {
            colon = at;
        } else {
            is_rule = is_rule && !strchr("#=;|", *at);
        }
    }
    *text = at;
    return is_rule ? colon : NULL;
}

bool may_be_a_depfile(Arena *arena, Bytes content) {
    const char *text = text_decode(arena, content);
    /* A person's rules, without recipes, have neither an empty rule nor an object as the target. */
    bool is_generated = false;
    while (text && *(text += strspn(text, "\n"))) {
        const char *start = text, *colon = next_rule(&text);
        if (!colon) {
            return false;
        }
        is_generated |=
            colon + 1 == text || (colon - start > 2 && text_starts_with(colon - 2, ".o"));
    }
    return is_generated;
}
