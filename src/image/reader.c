#include "image/reader.h"

#include <string.h>

#include "image/zlib_arena.h"

static const char *format_name(const Reader *reader) {
    static const char *const names[] = {
        [IMAGE_PNG] = "PNG", [IMAGE_BMP] = "BMP",           [IMAGE_GIF] = "GIF",
        [IMAGE_PCX] = "PCX", [IMAGE_ASEPRITE] = "Aseprite", [IMAGE_JPEG] = "JPEG",
        [IMAGE_TGA] = "TGA"};
    return names[reader->image->format];
}

void reader_report_damage(Reader *reader, const char *format, ...) {
    Buffer cause = {.arena = reader->context->arena};
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&cause, format, arguments);
    va_end(arguments);
    reader_error(reader, "this %s file is damaged: %s", format_name(reader), buffer_text(&cause));
    diag_note(reader->context->diags, "save it again from the editor, or restore an earlier copy");
}

void reader_report_cut(Reader *reader) {
    reader_error(reader, "this %s file is cut off", format_name(reader));
    diag_note(reader->context->diags, "save or copy it again");
}

void reader_report_limit(Reader *reader, const char *what, int limit) {
    reader_error(reader, "the file has more %s than the limit of %d", what, limit);
    diag_note(reader->context->diags, "simplify it, or split it into several files");
}

bool reader_set_size(Reader *reader, int64_t width, int64_t height, int64_t frame_count) {
    if (width < 1 || height < 1 || frame_count < 1) {
        return reader_damaged(reader, frame_count < 1 ? "it has no picture" : "it has no size");
    }
    if (width > LIMIT_IMAGE_SIDE || height > LIMIT_IMAGE_SIDE) {
        reader_error(reader, "the image is %lldx%lld, past the limit of %d pixels a side",
                     (long long)width, (long long)height, LIMIT_IMAGE_SIDE);
        return diag_note(reader->context->diags, "split it into several files");
    }
    if (frame_count > LIMIT_FRAMES) {
        return reader_too_many(reader, "frames", LIMIT_FRAMES);
    }
    if (width * height * frame_count > LIMIT_PIXELS) {
        return reader_too_many(reader, "pixels", LIMIT_PIXELS);
    }
    reader->image->size = (Size){(int)width, (int)height};
    reader->image->frame_count = (int)frame_count;
    return true;
}

bool reader_add_work(Reader *reader, int64_t decoded_bytes) {
    reader->image->work += decoded_bytes;
    return reader->image->work <= LIMIT_DECODED_BYTES ||
           reader_too_many(reader, "bytes to decode", LIMIT_DECODED_BYTES);
}

bool reader_check_indices(Reader *reader, const uint8_t *indices, Size size, int palette_size,
                          int clear_index) {
    int count = palette_size < MAX_PALETTE_SIZE ? size.width * size.height : 0;
    uint8_t highest = 0;
    for (int i = 0; i < count; i++) {
        highest = indices[i] > highest ? indices[i] : highest;
    }
    for (int i = 0; i < count && highest >= palette_size; i++) {
        if (indices[i] >= palette_size && indices[i] != clear_index) {
            return reader_damaged(reader, "pixel (%d, %d) has index %d in a palette of %d colour%s",
                                  i % size.width, i / size.width, indices[i], palette_size,
                                  plural(palette_size));
        }
    }
    return true;
}

bool reader_inflate(Reader *reader, const Bytes *parts, int part_count, uint8_t *out, size_t size) {
    Arena *scratch = arena_child(reader->context->arena);
    z_stream stream = zlib_stream_in(scratch);
    stream.next_out = out;
    stream.avail_out = (uInt)size;
    int status = inflateInit(&stream);
    for (int i = 0; i < part_count && (status == Z_OK || status == Z_BUF_ERROR); i++) {
        if (stream.avail_in > 0) {
            break;
        }
        stream.next_in = parts[i].data;
        stream.avail_in = (uInt)parts[i].size;
        status = inflate(&stream, i + 1 < part_count ? Z_NO_FLUSH : Z_FINISH);
    }
    arena_free(scratch);
    if (status != Z_OK && status != Z_BUF_ERROR && status != Z_STREAM_END) {
        return reader_damaged(reader, "its compressed pixels are corrupt");
    }
    if (status != Z_STREAM_END && stream.avail_in > 0) {
        return reader_damaged(reader, "it holds more pixels than its size says");
    }
    return (status == Z_STREAM_END && stream.avail_out == 0) ||
           reader_damaged(reader, "its compressed pixels end early");
}

void unpack_row(const uint8_t *row, int depth, int width, uint8_t *out) {
    if (depth == 8 && width > 0) {
        memcpy(out, row, (size_t)width);
        return;
    }
    int mask = (1 << depth) - 1, pairs = depth == 4 ? width / 2 : 0;
    for (int i = 0; i < pairs; i++) {
        out[2 * i] = row[i] >> 4;
        out[2 * i + 1] = row[i] & 15;
    }
    for (int x = 2 * pairs, bit = x * depth; x < width; x++, bit += depth) {
        out[x] = (uint8_t)(row[bit >> 3] >> (8 - depth - (bit & 7)) & mask);
    }
}
