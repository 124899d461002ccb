#include "report/page_json.h"

#include <string.h>

#include "base/json.h"
#include "image/zlib_arena.h"

static void add_base64(Buffer *out, Bytes data) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < data.size; at += 3) {
        size_t left = data.size - at;
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++) {
            group = group << 8 | (i < left ? data.data[at + i] : 0U);
        }
        uint8_t *text = buffer_extend(out, 4);
        for (size_t i = 0; i < 4; i++) {
            text[i] = (uint8_t)(i <= left ? digits[group >> (18 - 6 * i) & 63] : '=');
        }
    }
}

void page_add_packed(Arena *parent, Buffer *out, const char *key, const void *data, size_t size) {
    Arena *scratch = arena_child(parent);
    z_stream stream = zlib_stream_in(scratch);
    if (deflateInit(&stream, Z_BEST_SPEED) != Z_OK) {
        arena_fail();
    }
    stream.avail_out = (uInt)deflateBound(&stream, (uLong)size);
    uint8_t *packed = arena_grow(scratch, NULL, 0, stream.avail_out);
    stream.next_out = packed;
    stream.next_in = data;
    stream.avail_in = (uInt)size;
    deflate(&stream, Z_FINISH);
    page_add_raw(out, key);
    buffer_add_u8(out, '"');
    add_base64(out, (Bytes){packed, stream.total_out});
    buffer_add_u8(out, '"');
    arena_free(scratch);
}

/* Starts an item of a list or an object, with a comma unless it is the first. */
static void separate(Buffer *out) {
    if (!strchr("[{:", out->data[out->size - 1])) {
        buffer_add_u8(out, ',');
    }
}

void page_add_raw(Buffer *out, const char *text) {
    separate(out);
    buffer_add_text(out, text);
}

void page_add_text(Buffer *out, const char *key, const char *text) {
    page_add_raw(out, key);
    json_add_string(out, text);
}

void page_add_number(Buffer *out, const char *key, int64_t value) {
    page_add_raw(out, key);
    buffer_add_int(out, value);
}

void page_add_numbers(Buffer *out, const char *key, const int *values, int count) {
    page_add_raw(out, key);
    buffer_add_u8(out, '[');
    for (int i = 0; i < count; i++) {
        page_add_number(out, "", values[i]);
    }
    buffer_add_u8(out, ']');
}

void page_add_colors(Buffer *out, const RasterPixel *colors, int count) {
    page_add_raw(out, KEY("colors") "[");
    for (int i = 0; i < count; i++) {
        page_add_number(out, "", rgba_hex(raster_rgba(colors[i])));
    }
    buffer_add_u8(out, ']');
}
