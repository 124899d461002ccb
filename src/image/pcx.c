#include "image/pcx.h"

#include <string.h>

enum { HEADER_BYTES = 128, HEADER_COLORS = 16, RUN_MARK = 0xC0 };
enum { TAIL_MARK = 0x0C, TAIL_BYTES = 1 + 3 * MAX_PALETTE_SIZE };
enum { VERSION_WITHOUT_PALETTE = 3 };

typedef struct {
    Cursor pixels;
    bool has_runs;
    int bits, planes;
    size_t plane_bytes;     /* of one row */
    int run_left, run_byte; /* a run may go on into the next row */
} Pcx;

static void read_palette(Image *image, Bytes table) {
    image->palette_size = 1 << image->depth;
    Cursor cursor = {.rest = table};
    for (int i = 0; i < image->palette_size; i++) {
        image->palette[i] = take_rgb(&cursor);
    }
}

static void set_header_palette(Image *image, int version, Bytes table) {
    static const unsigned ega[HEADER_COLORS] = {
        0x000000, 0x0000AA, 0x00AA00, 0x00AAAA, 0xAA0000, 0xAA00AA, 0xAA5500, 0xAAAAAA,
        0x555555, 0x5555FF, 0x55FF55, 0x55FFFF, 0xFF5555, 0xFF55FF, 0xFFFF55, 0xFFFFFF};
    read_palette(image, table);
    bool has_none = version == 0 || version == VERSION_WITHOUT_PALETTE;
    for (int i = 0; has_none && i < image->palette_size; i++) {
        image->palette[i] = rgba_from_hex(ega[i]);
    }
    if (image->depth == 1 &&
        (has_none || rgba_hex(image->palette[0]) == rgba_hex(image->palette[1]))) {
        image->palette[0] = rgba_from_hex(0x000000);
        image->palette[1] = rgba_from_hex(0xFFFFFF);
    }
}

/* The bytes that follow the pixels. */
static Bytes after_pixels(const Pcx *pcx, int64_t decoded_bytes) {
    Cursor cursor = pcx->pixels;
    while (decoded_bytes > 0 && !cursor.overrun) {
        int byte = take_u8(&cursor);
        bool is_run = pcx->has_runs && byte >= RUN_MARK;
        decoded_bytes -= is_run ? byte - RUN_MARK : 1;
        take_bytes(&cursor, is_run);
    }
    return cursor.rest;
}

/* The palette of 256 colours ends the file, unless a program or a transfer has padded that; then it
 * follows the pixels. Some programs also pad the pixels. NULL if there is none. */
static const uint8_t *find_tail(Bytes rest) {
    if (rest.size < TAIL_BYTES) {
        return NULL;
    }
    const uint8_t *first = rest.data, *last = rest.data + rest.size - TAIL_BYTES;
    while (first < last && !*first) {
        first++;
    }
    size_t padding = (size_t)(last - first);
    bool is_filler = padding && !memcmp(first + TAIL_BYTES, first + TAIL_BYTES + 1, padding - 1);
    if (*first == TAIL_MARK && (is_filler || *last != TAIL_MARK)) {
        return first;
    }
    return *last == TAIL_MARK ? last : NULL;
}

bool pcx_open(Reader *reader, Bytes file) {
    Image *image = reader->image;
    if (file.size < HEADER_BYTES) {
        return reader_cut_off(reader);
    }
    const uint8_t *header = file.data;
    Pcx *pcx = image->plan = ARENA_NEW(reader->context->arena, Pcx, 1);
    *pcx = (Pcx){.pixels = {.rest = {file.data + HEADER_BYTES, file.size - HEADER_BYTES}},
                 .has_runs = header[2],
                 .bits = header[3],
                 .planes = header[65],
                 .plane_bytes = load_le16(header + 66)};
    image->depth = pcx->bits * pcx->planes;
    bool is_packed = pcx->planes == 1 && (pcx->bits == 2 || pcx->bits == 4 || pcx->bits == 8);
    bool is_planar = pcx->bits == 1 && pcx->planes >= 1 && pcx->planes <= 4;
    bool is_color = pcx->bits == 8 && (pcx->planes == 3 || pcx->planes == 4);
    if (!is_packed && !is_planar && !is_color) {
        return reader_damaged(reader, "its header names no PCX pixel format");
    }
    if (!reader_set_size(reader, (int64_t)load_le16(header + 8) - load_le16(header + 4) + 1,
                         (int64_t)load_le16(header + 10) - load_le16(header + 6) + 1, 1)) {
        return false;
    }
    if (pcx->plane_bytes < (size_t)divide_up(image->size.width * pcx->bits, 8)) {
        return reader_damaged(reader, "its rows are shorter than its width");
    }
    int64_t decoded_bytes = (int64_t)pcx->plane_bytes * pcx->planes * image->size.height;
    if (image->depth == 8) {
        const uint8_t *tail = find_tail(after_pixels(pcx, decoded_bytes));
        if (!tail) {
            return reader_cut_off(reader);
        }
        read_palette(image, (Bytes){tail + 1, TAIL_BYTES - 1});
    } else if (!is_color) {
        set_header_palette(image, header[1], (Bytes){header + 16, (size_t)3 * HEADER_COLORS});
    }
    return reader_add_work(reader, decoded_bytes);
}

static void read_plane(Pcx *pcx, uint8_t *out) {
    for (size_t at = 0; at < pcx->plane_bytes && !pcx->pixels.overrun;) {
        if (!pcx->run_left) {
            int byte = take_u8(&pcx->pixels);
            bool is_run = pcx->has_runs && byte >= RUN_MARK;
            pcx->run_left = is_run ? byte - RUN_MARK : 1;
            pcx->run_byte = is_run ? take_u8(&pcx->pixels) : byte;
        }
        for (; pcx->run_left && at < pcx->plane_bytes; pcx->run_left--) {
            out[at++] = (uint8_t)pcx->run_byte;
        }
    }
}

bool pcx_draw(Reader *reader) {
    Image *image = reader->image;
    Arena *arena = reader->context->arena;
    Pcx *pcx = image->plan;
    int width = image->size.width;
    int count = image_pixel_count(image);
    if (image->depth > 8) {
        image->colors = memset(ARENA_NEW(arena, Rgba, count), 255, (size_t)count * sizeof(Rgba));
    } else {
        image->indices = ARENA_NEW(arena, uint8_t, count);
    }
    uint8_t *packed = ARENA_NEW(arena, uint8_t, pcx->plane_bytes);
    uint8_t *values = ARENA_NEW(arena, uint8_t, width);
    for (int row = 0; row < count && !pcx->pixels.overrun; row += width) {
        for (int plane = 0; plane < pcx->planes; plane++) {
            read_plane(pcx, packed);
            unpack_row(packed, pcx->bits, width, values);
            for (int x = 0; image->colors && x < width; x++) {
                ((uint8_t *)&image->colors[row + x])[plane] = values[x];
            }
            for (int x = 0; image->indices && x < width; x++) {
                image->indices[row + x] |= (uint8_t)(values[x] << plane);
            }
        }
    }
    return !pcx->pixels.overrun || reader_cut_off(reader);
}
