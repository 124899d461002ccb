/* What the readers of the formats share. */
#ifndef GBASPR_IMAGE_READER_H
#define GBASPR_IMAGE_READER_H

#include "base/limits.h"
#include "image/image.h"

typedef struct {
    Context *context;
    Image *image;
    const LayerChoice *layers;
} Reader;

bool aseprite_open(Reader *reader, Bytes bytes);

PRINTF_LIKE(2) void reader_report_damage(Reader *reader, const char *format, ...);
void reader_report_cut(Reader *reader);
void reader_report_limit(Reader *reader, const char *what, int limit);

/* These yield false. */
#define reader_damaged(...) (reader_report_damage(__VA_ARGS__), diag_failure())
#define reader_cut_off(reader) (reader_report_cut(reader), diag_failure())
#define reader_too_many(...) (reader_report_limit(__VA_ARGS__), diag_failure())
#define reader_error(reader, ...)                                                                  \
    diag_error((reader)->context->diags, place_in_file((reader)->image->file), __VA_ARGS__)

/* Each fails past a limit. */
bool reader_set_size(Reader *reader, int64_t width, int64_t height, int64_t frame_count);
bool reader_add_work(Reader *reader, int64_t decoded_bytes);

/* Fails if one of the `size` indices is not in a palette of `palette_size` colours.
 * `clear_index`, or -1, needs no colour. */
bool reader_check_indices(Reader *reader, const uint8_t *indices, Size size, int palette_size,
                          int clear_index);

/* Unpacks the zlib stream that `parts` make up, which must hold exactly `size` bytes. */
bool reader_inflate(Reader *reader, const Bytes *parts, int part_count, uint8_t *out, size_t size);

/* Spreads a row of 1, 2, 4 or 8 bits a pixel, leftmost pixel highest, to a byte each. */
void unpack_row(const uint8_t *row, int depth, int width, uint8_t *out);

/* Reads through bytes. Past the end it gives zeros and sets `overrun`, so that a run of fields
 * needs one check. */
typedef struct {
    Bytes rest;
    bool overrun;
} Cursor;

static inline Bytes take_bytes(Cursor *cursor, size_t count) {
    if (count > cursor->rest.size) {
        cursor->overrun = true;
        cursor->rest.size = 0;
        return cursor->rest;
    }
    Bytes taken = {cursor->rest.data, count};
    cursor->rest = (Bytes){taken.data + count, cursor->rest.size - count};
    return taken;
}

static inline int take_u8(Cursor *cursor) {
    Bytes taken = take_bytes(cursor, 1);
    return taken.size ? taken.data[0] : 0;
}

static inline int take_le16(Cursor *cursor) {
    Bytes taken = take_bytes(cursor, 2);
    return taken.size ? (int)load_le16(taken.data) : 0;
}

static inline uint32_t take_le32(Cursor *cursor) {
    Bytes taken = take_bytes(cursor, 4);
    return taken.size ? load_le32(taken.data) : 0;
}

static inline Rgba take_rgb(Cursor *cursor) {
    Bytes taken = take_bytes(cursor, 3);
    return taken.size ? (Rgba){taken.data[0], taken.data[1], taken.data[2], 255} : (Rgba){0};
}

/* Each format has two functions: `open` checks the file's structure and sets `plan`, and `draw`
 * makes the pixels from it. */

#endif
