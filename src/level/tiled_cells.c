#include "level/tiled_cells.h"

#include <string.h>

#include "base/limits.h"
#include "image/zlib_arena.h"

#define SPACE " \t\n\r"

static const char OTHER_FORMAT[] =
    "in Tiled's map properties, set the tile layer format to CSV or to Base64 with zlib";

uint32_t tiled_cell(Field number) {
    return (uint32_t)field_number(number, 0, UINT32_MAX, 0);
}

static bool read_csv(const char *text, uint32_t *cells, int count) {
    for (int i = 0; i < count; i++) {
        text += strspn(text, SPACE);
        if (i > 0 && *text++ != ',') {
            return false;
        }
        text += strspn(text, SPACE);
        const char *start = text;
        uint64_t cell = 0;
        for (; *text >= '0' && *text <= '9' && cell <= UINT32_MAX; text++) {
            cell = cell * 10 + (uint64_t)(*text - '0');
        }
        if (text == start || cell > UINT32_MAX) {
            return false;
        }
        cells[i] = (uint32_t)cell;
    }
    return !text[strspn(text, SPACE)];
}

static bool read_base64(const char *text, Buffer *out) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    unsigned bits = 0;
    for (int bit_count = 0; *text && *text != '='; text++) {
        const char *digit = strchr(digits, *text);
        if (digit) {
            bits = (bits & 0xFF) << 6 | (unsigned)(digit - digits);
            bit_count += 6;
        } else if (!strchr(SPACE, *text)) {
            return false;
        }
        if (bit_count >= 8) {
            bit_count -= 8;
            buffer_add_u8(out, bits >> bit_count & 0xFF);
        }
    }
    return !text[strspn(text, "=" SPACE)];
}

static bool unzip(Arena *scratch, Bytes packed, uint8_t *out, size_t size) {
    enum { ZLIB_OR_GZIP = MAX_WBITS + 32 };
    z_stream stream = zlib_stream_in(scratch);
    stream.next_in = packed.data;
    stream.avail_in = (uInt)packed.size;
    stream.next_out = out;
    stream.avail_out = (uInt)size;
    return inflateInit2(&stream, ZLIB_OR_GZIP) == Z_OK &&
           inflate(&stream, Z_FINISH) == Z_STREAM_END && stream.avail_out == 0;
}

static bool read_binary(Field layer, const char *text, uint32_t *cells, int count) {
    Field compression = field_member(layer, "compression");
    const char *method = field_text(compression, "");
    if (method[0] && !text_equal(method, "zlib") && !text_equal(method, "gzip")) {
        return field_fail(compression, OTHER_FORMAT,
                          "this layer is compressed with %s, which gbaspr does not read", method);
    }
    Arena *scratch = arena_child(layer.import->context->arena);
    Buffer bytes = {.arena = scratch};
    size_t size = (size_t)count * sizeof *cells;
    bool ok = read_base64(text, &bytes) &&
              (method[0] ? unzip(scratch, buffer_bytes(&bytes), (uint8_t *)cells, size)
                         : bytes.size == size);
    const uint8_t *from = method[0] ? (const uint8_t *)cells : bytes.data;
    for (int i = 0; ok && from && i < count; i++) {
        cells[i] = load_le32(from + (size_t)i * sizeof *cells);
    }
    arena_free(scratch);
    return ok;
}

static bool read_cells(Field layer, Field chunk, uint32_t *cells, int count) {
    Field data = field_member(chunk, "data"), elements = field_member(chunk, "cells");
    Field list = elements.json ? elements : data;
    if (list.json && list.json->kind == JSON_ARRAY) {
        for (int i = 0; i < min_int(count, field_count(list)); i++) {
            Field item = field_item(list, i);
            cells[i] = tiled_cell(elements.json ? field_member(item, "gid") : item);
        }
        return list.json->count == count;
    }
    Field encoding = field_member(layer, "encoding");
    const char *name = field_text(encoding, "csv");
    if (text_equal(name, "csv")) {
        return read_csv(field_text(data, ""), cells, count);
    }
    if (text_equal(name, "base64")) {
        return read_binary(layer, field_text(data, ""), cells, count);
    }
    return field_fail(encoding, OTHER_FORMAT,
                      "this layer is encoded as %s, which gbaspr does not read", name);
}

static void add_chunk(Field layer, Field chunk, Point corner, Chunks *chunks) {
    Import *import = layer.import;
    int width = field_int(field_required(chunk, "width"), 0, LIMIT_IMAGE_SIDE, 0);
    int height = field_int(field_required(chunk, "height"), 0, LIMIT_IMAGE_SIDE, 0);
    if (!import_spend(import, SPENT_CELLS, (int64_t)width * height) || !width || !height) {
        return;
    }
    uint32_t *cells = ARENA_NEW(import->context->arena, uint32_t, width * height);
    if (!read_cells(layer, chunk, cells, width * height)) {
        field_damaged(chunk, "the data of layer `%s` does not hold %dx%d cells",
                      field_text(field_member(layer, "name"), ""), width, height);
    }
    LIST_PUSH(import->context->arena, chunks, (Chunk){{corner.x, corner.y, width, height}, cells});
}

Chunks tiled_cells_read(Field layer) {
    Chunks chunks = {0};
    Field list = field_member(layer, "chunks");
    Field map = {layer.import, layer.document, &layer.document->root};
    if (!list.json && !field_bool(field_member(map, "infinite"), false)) {
        add_chunk(layer, layer, (Point){0}, &chunks);
    }
    for (int i = 0; i < field_count(list); i++) {
        Field chunk = field_item(list, i);
        Point corner = {(int)field_coordinate(field_member(chunk, "x")),
                        (int)field_coordinate(field_member(chunk, "y"))};
        add_chunk(layer, chunk, corner, &chunks);
    }
    return chunks;
}
