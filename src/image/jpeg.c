/* stb_image decodes the pixels, once the segments have been checked here. */
#include "image/jpeg.h"

#include <string.h>

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_JPEG
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_NO_SIMD
/* stb_image reads the blocks that a damaged scan leaves out, so they must not be leftover memory.
 */
#define STBI_MALLOC(size) calloc(1, size)
#define STBI_REALLOC realloc
#define STBI_FREE free
/* The compiler reports the static functions that stay unused at the end of this file. */
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb_image.h>

enum {
    MARKER = 0xFF,
    HUFFMAN_TABLES = 0xC4,
    FIRST_RESTART = 0xD0,
    START_OF_IMAGE = 0xD8,
    END_OF_IMAGE = 0xD9,
    START_OF_SCAN = 0xDA,
    CODE_LENGTHS = 16,
    MOST_CODES = 256,
};

/* stb_image 2.27 trusts these counts, and would write past its tables. */
static bool huffman_tables_fit(Bytes segment) {
    for (Cursor cursor = {.rest = segment}; cursor.rest.size > 0;) {
        size_t codes = 0;
        take_u8(&cursor);
        for (int length = 0; length < CODE_LENGTHS; length++) {
            codes += (size_t)take_u8(&cursor);
        }
        take_bytes(&cursor, codes);
        if (codes > MOST_CODES || cursor.overrun) {
            return false;
        }
    }
    return true;
}

/* stb_image takes a file that is cut off for one whose last rows are grey. */
static bool walk_segments(Reader *reader, Bytes file, int *scans) {
    for (Cursor cursor = {.rest = file}; !cursor.overrun;) {
        if (take_u8(&cursor) != MARKER) {
            continue;
        }
        int kind = take_u8(&cursor);
        while (kind == MARKER) {
            kind = take_u8(&cursor);
        }
        if (kind == END_OF_IMAGE) {
            return *scans > 0 || reader_damaged(reader, "it holds no picture");
        }
        if (kind == 0 || (kind >= FIRST_RESTART && kind <= START_OF_IMAGE)) {
            continue;
        }
        int length = take_u8(&cursor) << 8;
        length |= take_u8(&cursor);
        Bytes segment = take_bytes(&cursor, (size_t)max_int(length - 2, 0));
        if (kind == HUFFMAN_TABLES && !huffman_tables_fit(segment)) {
            return reader_damaged(reader, "a Huffman table is malformed");
        }
        *scans += kind == START_OF_SCAN;
    }
    return reader_cut_off(reader);
}

static bool refuse(Reader *reader) {
    const char *reason = stbi_failure_reason();
    if (reason && text_equal(reason, "outofmem")) {
        arena_fail();
    }
    reader_error(reader, "this JPEG is damaged, or of a kind that gbaspr does not read");
    return diag_note(reader->context->diags, "save it as PNG");
}

bool jpeg_open(Reader *reader, Bytes file) {
    int scans = 0, width, height, channels;
    if (!walk_segments(reader, file, &scans)) {
        return false;
    }
    if (!stbi_info_from_memory(file.data, (int)file.size, &width, &height, &channels)) {
        return refuse(reader);
    }
    Bytes *kept = reader->image->plan = ARENA_NEW(reader->context->arena, Bytes, 1);
    *kept = file;
    reader->image->depth = 8 * channels;
    reader->image->is_grey = channels == 1;
    return reader_set_size(reader, width, height, 1) &&
           reader_add_work(reader, (int64_t)width * height * (channels + scans));
}

bool jpeg_draw(Reader *reader) {
    Image *image = reader->image;
    const Bytes *file = image->plan;
    image->colors = ARENA_NEW(reader->context->arena, Rgba, image_pixel_count(image));
    Size size;
    int channels;
    stbi_uc *pixels = stbi_load_from_memory(file->data, (int)file->size, &size.width, &size.height,
                                            &channels, sizeof(Rgba));
    bool whole = pixels && size_equal(size, image->size);
    if (whole) {
        memcpy(image->colors, pixels, (size_t)image_pixel_count(image) * sizeof(Rgba));
    }
    stbi_image_free(pixels);
    return whole || refuse(reader);
}
