#include "image/write.h"

#include <string.h>

#include "image/png_filters.h"
#include "image/zlib_arena.h"

enum { FILTER_NONE = 0, FILTER_UP = 2 };

/* From this many bytes on, a picture is deflated for speed rather than size. */
enum { LARGE_PICTURE_BYTES = 1 << 16 };

static int index_bits(const Picture *picture) {
    return picture->palette_size <= 16 ? 4 : 8;
}

static void pack_indices(const Picture *picture, int y, uint8_t *out) {
    int width = picture->size.width;
    const uint8_t *row = picture->indices + (size_t)y * (size_t)width;
    if (index_bits(picture) == 8) {
        memcpy(out, row, (size_t)width);
        return;
    }
    for (int x = 0; x + 1 < width; x += 2) {
        out[x / 2] = (uint8_t)(row[x] << 4 | row[x + 1]);
    }
    if (width % 2) {
        out[width / 2] = (uint8_t)(row[width - 1] << 4);
    }
}

static void add_be16(Buffer *out, unsigned value) {
    buffer_add_u8(out, value >> 8);
    buffer_add_u8(out, value & 255);
}

/* Returns what `end_chunk` needs. */
static size_t start_chunk(Buffer *out, const char *type) {
    buffer_add_be32(out, 0);
    buffer_add_text(out, type);
    return out->size;
}

static void end_chunk(Buffer *out, size_t start) {
    size_t length = out->size - start;
    for (size_t i = 0; i < 4; i++) {
        out->data[start - 5 - i] = (uint8_t)(length >> 8 * i);
    }
    buffer_add_be32(out, (uint32_t)crc32(0, out->data + start - 4, (uInt)length + 4));
}

static void add_palette(Buffer *out, const Picture *picture) {
    int alphas = 0;
    size_t chunk = start_chunk(out, "PLTE");
    for (int i = 0; i < picture->palette_size; i++) {
        buffer_add(out, &picture->palette[i], 3);
        alphas = picture->palette[i].a < 255 ? i + 1 : alphas;
    }
    end_chunk(out, chunk);
    if (alphas) {
        chunk = start_chunk(out, "tRNS");
        for (int i = 0; i < alphas; i++) {
            buffer_add_u8(out, picture->palette[i].a);
        }
        end_chunk(out, chunk);
    }
}

static void start_png(Buffer *out, const Picture *picture) {
    buffer_add_text(out, "\x89PNG\r\n\x1A\n");
    size_t chunk = start_chunk(out, "IHDR");
    buffer_add_be32(out, (uint32_t)picture->size.width);
    buffer_add_be32(out, (uint32_t)picture->size.height);
    buffer_add_u8(out, picture->indices ? (unsigned)index_bits(picture) : 8);
    buffer_add_u8(out, picture->indices ? PNG_INDEXED : PNG_RGBA);
    buffer_add(out, "\0\0", 3);
    end_chunk(out, chunk);
    if (picture->indices) {
        add_palette(out, picture);
    }
}

static void deflate_into(Buffer *out, z_stream *stream, Bytes data, int flush) {
    stream->next_in = data.data;
    stream->avail_in = (uInt)data.size;
    do {
        uint8_t packed[4096];
        stream->next_out = packed;
        stream->avail_out = sizeof packed;
        deflate(stream, flush);
        buffer_add(out, packed, sizeof packed - stream->avail_out);
    } while (stream->avail_out == 0);
}

/* Pixel art deflates best unfiltered, but enlarged art repeats whole rows: those become zeros. */
static void filter_row(const Picture *picture, int y, uint8_t *out, size_t size) {
    size_t stride = (size_t)picture->size.width * (picture->indices ? 1 : sizeof(Rgba));
    const uint8_t *pixels = picture->indices ? picture->indices : (const uint8_t *)picture->colors;
    const uint8_t *row = pixels + stride * (size_t)y;
    bool repeats = y > 0 && memcmp(row, row - stride, stride) == 0;
    out[0] = repeats ? FILTER_UP : FILTER_NONE;
    if (repeats) {
        memset(out + 1, 0, size - 1);
    } else if (picture->indices) {
        pack_indices(picture, y, out + 1);
    } else {
        memcpy(out + 1, row, stride);
    }
}

static void add_pixels(Buffer *out, const Picture *picture) {
    Arena *scratch = arena_child(out->arena);
    int bits = picture->indices ? index_bits(picture) : 32;
    size_t row_bytes = 1 + (size_t)divide_up(picture->size.width * bits, 8);
    uint8_t *row = ARENA_NEW(scratch, uint8_t, row_bytes);
    bool is_large = row_bytes * (size_t)picture->size.height >= LARGE_PICTURE_BYTES;
    z_stream stream = zlib_stream_in(scratch);
    if (deflateInit2(&stream, is_large ? 1 : 4, Z_DEFLATED, MAX_WBITS, is_large ? 8 : 5,
                     Z_DEFAULT_STRATEGY) != Z_OK) {
        arena_fail();
    }
    for (int y = 0; y < picture->size.height; y++) {
        filter_row(picture, y, row, row_bytes);
        deflate_into(out, &stream, (Bytes){row, row_bytes}, Z_NO_FLUSH);
    }
    deflate_into(out, &stream, (Bytes){0}, Z_FINISH);
    arena_free(scratch);
}

static Bytes end_png(Buffer *out) {
    end_chunk(out, start_chunk(out, "IEND"));
    return buffer_bytes(out);
}

Bytes png_encode(Arena *arena, const Picture *picture) {
    Buffer out = {.arena = arena};
    start_png(&out, picture);
    size_t chunk = start_chunk(&out, "IDAT");
    add_pixels(&out, picture);
    end_chunk(&out, chunk);
    return end_png(&out);
}

static void add_frame_control(Buffer *out, uint32_t sequence, const MovieFrame *frame) {
    size_t chunk = start_chunk(out, "fcTL");
    buffer_add_be32(out, sequence);
    buffer_add_be32(out, (uint32_t)frame->picture.size.width);
    buffer_add_be32(out, (uint32_t)frame->picture.size.height);
    buffer_add_be32(out, 0);
    buffer_add_be32(out, 0);
    unsigned delay = (unsigned)frame->milliseconds;
    unsigned per_second = 1000;
    for (; delay > UINT16_MAX && per_second > 1; per_second /= 10) {
        delay = (delay + 5) / 10;
    }
    add_be16(out, delay);
    add_be16(out, per_second);
    add_be16(out, 0); /* each frame stays, and replaces the one before */
    end_chunk(out, chunk);
}

Bytes apng_encode(Arena *arena, const MovieFrame *frames, int count, bool loops) {
    Buffer out = {.arena = arena};
    start_png(&out, &frames[0].picture);
    size_t chunk = start_chunk(&out, "acTL");
    buffer_add_be32(&out, (uint32_t)count);
    buffer_add_be32(&out, !loops);
    end_chunk(&out, chunk);
    uint32_t sequence = 0;
    for (int i = 0; i < count; i++) {
        add_frame_control(&out, sequence++, &frames[i]);
        chunk = start_chunk(&out, i ? "fdAT" : "IDAT");
        if (i) {
            buffer_add_be32(&out, sequence++);
        }
        add_pixels(&out, &frames[i].picture);
        end_chunk(&out, chunk);
    }
    return end_png(&out);
}

/* With the 40-byte header and a full palette, which Butano and older tools insist on. */
Bytes bmp_encode(Arena *arena, const Picture *picture) {
    enum { FILE_HEADER = 14, INFO_HEADER = 40, PIXELS_PER_METRE = 2835 };
    uint32_t bits = (uint32_t)index_bits(picture);
    uint32_t colors = 1U << bits;
    uint32_t width = (uint32_t)picture->size.width;
    uint32_t height = (uint32_t)picture->size.height;
    uint32_t stride = (width * bits + 31) / 32 * 4;
    uint32_t pixels_at = FILE_HEADER + INFO_HEADER + 4 * colors;
    uint32_t size = stride * height;
    const uint32_t header[] = {pixels_at + size,
                               0,
                               pixels_at,
                               INFO_HEADER,
                               width,
                               height,
                               bits << 16 | 1,
                               0,
                               size,
                               PIXELS_PER_METRE,
                               PIXELS_PER_METRE,
                               colors,
                               0};
    Buffer out = {.arena = arena};
    buffer_add_text(&out, "BM");
    for (int i = 0; i < COUNT_OF(header); i++) {
        buffer_add_le32(&out, header[i]);
    }
    for (int i = 0; i < (int)colors; i++) {
        buffer_add_le32(&out, i < picture->palette_size ? rgba_hex(picture->palette[i]) : 0);
    }
    for (int y = picture->size.height - 1; y >= 0; y--) {
        pack_indices(picture, y, memset(buffer_extend(&out, stride), 0, stride));
    }
    return buffer_bytes(&out);
}
