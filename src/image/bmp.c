#include "image/bmp.h"

enum { FILE_HEADER = 14, CORE_HEADER = 12, SHORT_OS2_HEADER = 16, INFO_HEADER = 40 };
enum { ALPHA_HEADER = 56, OS2_HEADER = 64, LONGEST_HEADER = 124 };
enum { PLAIN = 0, RLE8 = 1, RLE4 = 2, BIT_FIELDS = 3, ALPHA_BIT_FIELDS = 6 };
enum { END_OF_ROW = 0, END_OF_PICTURE = 1, MOVE = 2 };

typedef struct {
    int shift, bits;
} Field;

typedef struct {
    Bytes pixels;
    uint32_t compression;
    bool top_down;
    size_t stride;
    Field fields[4]; /* red, green, blue, alpha */
} Bmp;

static bool is_run_length(const Bmp *bmp) {
    return bmp->compression == RLE8 || bmp->compression == RLE4;
}

static bool check_encoding(Reader *reader, uint32_t compression, uint32_t header_size) {
    int depth = reader->image->depth;
    bool has_fields = compression == BIT_FIELDS || compression == ALPHA_BIT_FIELDS;
    bool is_depth = depth == 24 || (depth > 0 && depth <= 32 && !(depth & (depth - 1)));
    if ((compression == PLAIN && is_depth) || (compression == RLE8 && depth == 8) ||
        (compression == RLE4 && depth == 4) ||
        (has_fields && header_size != OS2_HEADER && is_depth && depth >= 16)) {
        return true;
    }
    reader_error(reader, "gbaspr does not read BMP compression %lu at %d bits a pixel",
                 (unsigned long)compression, depth);
    return diag_note(reader->context->diags, "save it uncompressed, or as PNG");
}

static Field mask_field(uint32_t mask) {
    return (Field){mask ? __builtin_ctz(mask) : 0, __builtin_popcount(mask)};
}

static bool has_gaps(uint32_t mask) {
    Field field = mask_field(mask);
    return (uint64_t)(mask >> field.shift) + 1 != (uint64_t)1 << field.bits;
}

/* Without bit fields the colours' masks are fixed, but a long header may name the spare bits as
 * alpha. Anything else there is junk. */
static uint32_t spare_alpha(Cursor *cursor, int depth) {
    take_bytes(cursor, 12);
    uint32_t mask = take_le32(cursor);
    uint32_t spare = depth == 32 ? 0xFF000000 : depth == 16 ? 0x8000 : 0;
    return mask & ~spare || has_gaps(mask) ? 0 : mask;
}

static bool read_fields(Reader *reader, Bmp *bmp, Cursor *cursor, uint32_t header_size) {
    bool is_16 = reader->image->depth == 16;
    uint32_t masks[4] = {is_16 ? 0x7C00 : 0xFF0000, is_16 ? 0x3E0 : 0xFF00, is_16 ? 0x1F : 0xFF};
    bool has_alpha = bmp->compression == ALPHA_BIT_FIELDS || header_size >= ALPHA_HEADER;
    for (int i = 0; bmp->compression != PLAIN && i < 3 + has_alpha; i++) {
        masks[i] = take_le32(cursor);
    }
    if (bmp->compression == PLAIN && has_alpha && header_size != OS2_HEADER) {
        masks[3] = spare_alpha(cursor, reader->image->depth);
    }
    for (int i = 0; i < 4; i++) {
        Field field = mask_field(masks[i]);
        if (has_gaps(masks[i])) {
            return reader_damaged(reader, "a colour mask has gaps");
        }
        int surplus = max_int(field.bits - 8, 0);
        bmp->fields[i] = (Field){field.shift + surplus, field.bits - surplus};
    }
    return true;
}

/* OS/2 files, and some others, say how long the palette is only by where the pixels start. */
static void read_palette(Image *image, Bytes table, size_t entry_bytes, uint32_t declared) {
    size_t count = declared && declared <= MAX_PALETTE_SIZE ? declared : 1U << image->depth;
    for (size_t at = 0; at < count * entry_bytes && at + entry_bytes <= table.size;
         at += entry_bytes) {
        image->palette[image->palette_size++] =
            (Rgba){table.data[at + 2], table.data[at + 1], table.data[at], 255};
    }
}

bool bmp_open(Reader *reader, Bytes file) {
    Image *image = reader->image;
    Bmp *bmp = image->plan = ARENA_NEW(reader->context->arena, Bmp, 1);
    Cursor cursor = {.rest = file};
    take_bytes(&cursor, 10);
    size_t pixels_at = take_le32(&cursor);
    uint32_t header_size = take_le32(&cursor);
    bool is_core = header_size == CORE_HEADER;
    int64_t width = is_core ? take_le16(&cursor) : (int32_t)take_le32(&cursor);
    int64_t height = is_core ? take_le16(&cursor) : (int32_t)take_le32(&cursor);
    take_le16(&cursor);
    image->depth = take_le16(&cursor);
    uint32_t colors = 0;
    if (header_size >= INFO_HEADER) {
        bmp->compression = take_le32(&cursor);
        take_bytes(&cursor, 12);
        colors = take_le32(&cursor);
        take_le32(&cursor);
    }
    if (cursor.overrun || pixels_at > file.size) {
        return reader_cut_off(reader);
    }
    size_t palette_at = FILE_HEADER + (size_t)header_size;
    if ((!is_core && header_size < SHORT_OS2_HEADER) || header_size > LONGEST_HEADER ||
        pixels_at < palette_at) {
        return reader_damaged(reader, "its header has the wrong length");
    }
    bmp->top_down = height < 0;
    if (!check_encoding(reader, bmp->compression, header_size) ||
        !reader_set_size(reader, width, height < 0 ? -height : height, 1) ||
        (image->depth > 8 && !read_fields(reader, bmp, &cursor, header_size))) {
        return false;
    }
    if (image->depth <= 8) {
        Bytes table = {file.data + palette_at, pixels_at - palette_at};
        read_palette(image, table, is_core ? 3 : 4, colors);
    }
    bmp->pixels = (Bytes){file.data + pixels_at, file.size - pixels_at};
    bmp->stride = (size_t)divide_up(image->size.width * image->depth, 32) * 4;
    size_t size = bmp->stride * (size_t)image->size.height;
    if (cursor.overrun || (!is_run_length(bmp) && bmp->pixels.size < size)) {
        return reader_cut_off(reader);
    }
    return reader_add_work(reader, (int64_t)size);
}

/* Where the file's row `row` starts among the image's pixels. */
static int row_start(const Image *image, const Bmp *bmp, int row) {
    return (bmp->top_down ? row : image->size.height - 1 - row) * image->size.width;
}

/* Pixels that the runs skip keep index 0. */
static bool draw_runs(Reader *reader, const Bmp *bmp) {
    Image *image = reader->image;
    Cursor cursor = {.rest = bmp->pixels};
    int padded_width = (int)bmp->stride * 8 / image->depth; /* some encoders fill the padding */
    for (int x = 0, row = 0; row < image->size.height;) {
        int count = take_u8(&cursor);
        int code = take_u8(&cursor);
        uint8_t run[255];
        if (count) {
            for (int i = 0; i < count; i++) {
                run[i] = (uint8_t)(image->depth == 8 ? code : i % 2 ? code & 15 : code >> 4);
            }
        } else if (code == END_OF_PICTURE) {
            return true;
        } else if (code == END_OF_ROW) {
            x = 0;
            row++;
        } else if (code == MOVE) {
            x += take_u8(&cursor);
            row += take_u8(&cursor);
        } else {
            Bytes literal = take_bytes(&cursor, (size_t)divide_up(code * image->depth, 16) * 2);
            count = cursor.overrun ? 0 : code;
            unpack_row(literal.data, image->depth, count, run);
        }
        if (cursor.overrun) {
            return reader_cut_off(reader);
        }
        if (x + count > padded_width) {
            return reader_damaged(reader, "a run passes the end of its row");
        }
        for (int i = 0; i < count && x + i < image->size.width; i++) {
            image->indices[row_start(image, bmp, row) + x + i] = run[i];
        }
        x += count;
    }
    return true;
}

/* Repeats the bits, so that five become eight as they do everywhere else. */
static uint8_t field_value(uint32_t pixel, Field field) {
    unsigned value = (pixel >> field.shift & ((1U << field.bits) - 1)) << (8 - field.bits);
    for (int filled = field.bits; filled > 0 && filled < 8; filled *= 2) {
        value |= value >> filled;
    }
    return (uint8_t)value;
}

static void draw_colors(Image *image, const Bmp *bmp) {
    int pixel_bytes = image->depth / 8;
    const Field *fields = bmp->fields;
    bool has_alpha = false;
    for (int row = 0; row < image->size.height; row++) {
        const uint8_t *from = bmp->pixels.data + bmp->stride * (size_t)row;
        Rgba *to = image->colors + row_start(image, bmp, row);
        for (int x = 0; x < image->size.width; x++, from += pixel_bytes) {
            uint32_t pixel = pixel_bytes == 4   ? load_le32(from)
                             : pixel_bytes == 3 ? load_le16(from) | (uint32_t)from[2] << 16
                                                : load_le16(from);
            to[x] = (Rgba){field_value(pixel, fields[0]), field_value(pixel, fields[1]),
                           field_value(pixel, fields[2]), field_value(pixel, fields[3])};
            has_alpha |= to[x].a > 0;
        }
    }
    /* Some programs declare an alpha channel and leave it zero. */
    for (int i = 0, count = has_alpha ? 0 : image_pixel_count(image); i < count; i++) {
        image->colors[i].a = 255;
    }
}

bool bmp_draw(Reader *reader) {
    Image *image = reader->image;
    const Bmp *bmp = image->plan;
    if (image->depth > 8) {
        image->colors = ARENA_NEW(reader->context->arena, Rgba, image_pixel_count(image));
        draw_colors(image, bmp);
        return true;
    }
    image->indices = ARENA_NEW(reader->context->arena, uint8_t, image_pixel_count(image));
    for (int row = 0; !is_run_length(bmp) && row < image->size.height; row++) {
        unpack_row(bmp->pixels.data + bmp->stride * (size_t)row, image->depth, image->size.width,
                   image->indices + row_start(image, bmp, row));
    }
    return (!is_run_length(bmp) || draw_runs(reader, bmp)) &&
           reader_check_indices(reader, image->indices, image->size, image->palette_size, -1);
}
