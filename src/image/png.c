#include "image/png.h"

#include <limits.h>
#include <string.h>

#include "image/canvas.h"
#include "image/png_filters.h"
#include "image/zlib_arena.h"

enum { HEADER_BYTES = 13, ANIMATION_BYTES = 8, FRAME_CONTROL_BYTES = 26, SEQUENCE_BYTES = 4 };

typedef struct {
    Patch patch;
    int first_part, part_count;
} PngFrame;

typedef struct {
    PngLayout layout;
    Bytes color_key; /* tRNS of a file without a palette */
    LIST(Bytes) parts;
    LIST(PngFrame) frames;
    LIST(int) microseconds;
    bool is_animated, has_still;
    uint32_t promised_frames, sequence;
} Png;

static int load_be16(const uint8_t *at) {
    return at[0] << 8 | at[1];
}

static bool read_header(Reader *reader, Png *png, Bytes data) {
    static const struct {
        int channels, depths; /* the sum of the sample depths allowed */
    } types[] = {[PNG_GREY] = {1, 31},
                 [PNG_RGB] = {3, 24},
                 [PNG_INDEXED] = {1, 15},
                 [PNG_GREY_ALPHA] = {2, 24},
                 [PNG_RGBA] = {4, 24}};
    if (data.size != HEADER_BYTES) {
        return reader_damaged(reader, "its header has the wrong length");
    }
    int bits = data.data[8];
    int type = data.data[9];
    if (type >= COUNT_OF(types) || !(types[type].depths & bits) || (bits & (bits - 1)) ||
        data.data[10] || data.data[11] || data.data[12] > 1) {
        return reader_damaged(reader, "its header names no PNG pixel format");
    }
    png->layout = (PngLayout){type, bits, types[type].channels, data.data[12]};
    reader->image->depth = bits * types[type].channels;
    reader->image->is_grey = type == PNG_GREY || type == PNG_GREY_ALPHA;
    return reader_set_size(reader, load_be32(data.data), load_be32(data.data + 4), 1);
}

static bool read_palette(Reader *reader, const Png *png, Bytes data) {
    Image *image = reader->image;
    if (png->layout.color_type != PNG_INDEXED) {
        return true;
    }
    if (data.size % 3 || data.size / 3 > MAX_PALETTE_SIZE || image->palette_size) {
        return reader_damaged(reader, "its palette is malformed");
    }
    for (Cursor cursor = {.rest = data}; cursor.rest.size;) {
        image->palette[image->palette_size++] = take_rgb(&cursor);
    }
    return true;
}

static bool read_transparency(Reader *reader, Png *png, Bytes data) {
    Image *image = reader->image;
    int type = png->layout.color_type;
    if (type == PNG_GREY || type == PNG_RGB) {
        png->color_key = data;
        return data.size == 2 * (size_t)png->layout.channels ||
               reader_damaged(reader, "its tRNS chunk has the wrong length");
    }
    if (type == PNG_INDEXED && !image->palette_size) {
        return reader_damaged(reader, "its tRNS chunk comes before its palette");
    }
    for (size_t i = 0; i < data.size && i < (size_t)image->palette_size; i++) {
        image->palette[i].a = data.data[i];
    }
    return true;
}

static bool follows_in_sequence(Reader *reader, Png *png, Bytes data) {
    return (data.size >= SEQUENCE_BYTES && load_be32(data.data) == png->sequence++) ||
           reader_damaged(reader, "its animation chunks are out of order");
}

static bool add_frame(Reader *reader, Png *png, Patch patch) {
    Size canvas = reader->image->size;
    LIST_PUSH(reader->context->arena, &png->frames, (PngFrame){patch, png->parts.count, 0});
    return reader_set_size(reader, canvas.width, canvas.height, png->frames.count) &&
           reader_add_work(reader, png_filtered_bytes(png->layout,
                                                      (Size){patch.area.width, patch.area.height}));
}

static bool read_frame_control(Reader *reader, Png *png, Bytes data) {
    if (data.size != FRAME_CONTROL_BYTES || data.data[24] > DISPOSE_RESTORE || data.data[25] > 1) {
        return reader_damaged(reader, "frame %d is malformed", png->frames.count);
    }
    int64_t width = load_be32(data.data + 4);
    int64_t height = load_be32(data.data + 8);
    int64_t x = load_be32(data.data + 12);
    int64_t y = load_be32(data.data + 16);
    Size canvas = reader->image->size;
    if (!width || !height || x + width > canvas.width || y + height > canvas.height) {
        return reader_damaged(reader, "frame %d lies outside the picture", png->frames.count);
    }
    int per_second = load_be16(data.data + 22) ? load_be16(data.data + 22) : 100;
    int64_t delay = (int64_t)load_be16(data.data + 20) * 1000000 / per_second;
    LIST_PUSH(reader->context->arena, &png->microseconds, delay < INT_MAX ? (int)delay : INT_MAX);
    Rect area = {(int)x, (int)y, (int)width, (int)height};
    return add_frame(reader, png, (Patch){area, !data.data[25], (Disposal)data.data[24]});
}

/* An animation may leave the still picture out: its data then comes before any frame. */
static bool add_part(Reader *reader, Png *png, Bytes data) {
    if (png->frames.count && png->parts.count == LIMIT_NODES) {
        return reader_too_many(reader, "chunks", LIMIT_NODES);
    }
    if (png->frames.count) {
        LIST_PUSH(reader->context->arena, &png->parts, data);
        png->frames.items[png->frames.count - 1].part_count++;
    }
    return true;
}

static bool read_still(Reader *reader, Png *png, Bytes data) {
    Size size = reader->image->size;
    if (png->layout.color_type == PNG_INDEXED && !reader->image->palette_size) {
        return reader_damaged(reader, "it has no palette");
    }
    Patch whole = {{0, 0, size.width, size.height}, .replaces = true};
    if (!png->has_still && !png->is_animated && !add_frame(reader, png, whole)) {
        return false;
    }
    png->has_still = true;
    return add_part(reader, png, data);
}

static bool is_optional(const char *type) {
    return type[0] & 0x20;
}

static uint32_t chunk_checksum(const char *type, Bytes data) {
    return (uint32_t)crc32(crc32(0, (const uint8_t *)type, 4), data.data, (uInt)data.size);
}

static bool read_chunk(Reader *reader, Png *png, const char *type, Bytes data) {
    if (text_equal(type, "IHDR") == (png->layout.channels > 0)) {
        return reader_damaged(reader, text_equal(type, "CgBI")
                                          ? "Xcode has rewritten it for iOS"
                                          : "its header is missing or repeated");
    }
    if (text_equal(type, "IHDR")) {
        return read_header(reader, png, data);
    }
    if (text_equal(type, "PLTE")) {
        return read_palette(reader, png, data);
    }
    if (text_equal(type, "tRNS")) {
        return read_transparency(reader, png, data);
    }
    if (text_equal(type, "IDAT")) {
        return read_still(reader, png, data);
    }
    if (text_equal(type, "acTL") && !png->has_still) {
        if (data.size != ANIMATION_BYTES) {
            return reader_damaged(reader, "its acTL chunk has the wrong length");
        }
        png->is_animated = true;
        png->promised_frames = load_be32(data.data);
        reader->image->timeline.plays_once = load_be32(data.data + 4) == 1;
    }
    if (text_equal(type, "fcTL") && png->is_animated) {
        return follows_in_sequence(reader, png, data) && read_frame_control(reader, png, data);
    }
    if (text_equal(type, "fdAT") && png->is_animated) {
        return follows_in_sequence(reader, png, data) &&
               add_part(reader, png,
                        (Bytes){data.data + SEQUENCE_BYTES, data.size - SEQUENCE_BYTES});
    }
    return is_optional(type) || text_equal(type, "IEND") ||
           reader_damaged(reader, "it needs a chunk, `%s`, that PNG does not define", type);
}

/* Editors write wrong checksums on profiles and text, which cannot harm the picture. But the damage
 * may be to the name of a chunk that can, and then the checksum fits that name. */
static bool may_skip(const Png *png, const char *type, Bytes data, uint32_t checksum) {
    static const char *const drawn[] = {"IHDR", "PLTE", "IDAT", "tRNS", "acTL", "fcTL", "fdAT"};
    int kind = png->layout.color_type;
    if (text_equal(type, "PLTE") || text_equal(type, "tRNS")) {
        return kind == PNG_RGBA || kind == PNG_GREY_ALPHA || (kind != PNG_INDEXED && *type == 'P');
    }
    for (int i = 0; i < COUNT_OF(drawn); i++) {
        if (text_equal(type, drawn[i]) || chunk_checksum(drawn[i], data) == checksum) {
            return false;
        }
    }
    return is_optional(type) || text_equal(type, "IEND");
}

bool png_open(Reader *reader, Bytes file) {
    Png *png = reader->image->plan = ARENA_NEW(reader->context->arena, Png, 1);
    Cursor cursor = {.rest = file};
    Bytes signature = take_bytes(&cursor, 8);
    if (!cursor.overrun && !bytes_equal(signature, text_bytes("\x89PNG\r\n\x1A\n"))) {
        reader_error(reader, "this PNG file is damaged: it was copied as text");
        return diag_note(reader->context->diags,
                         "restore it; for Git, put `*.png binary` in .gitattributes");
    }
    for (char type[5] = ""; !text_equal(type, "IEND");) {
        Bytes head = take_bytes(&cursor, 8);
        Bytes data = take_bytes(&cursor, head.size ? load_be32(head.data) : 0);
        Bytes checksum = take_bytes(&cursor, 4);
        if (cursor.overrun) {
            return reader_cut_off(reader);
        }
        memcpy(type, head.data + 4, 4);
        uint32_t stated = load_be32(checksum.data);
        if (chunk_checksum(type, data) != stated && !may_skip(png, type, data, stated)) {
            return reader_damaged(reader, "its `%s` chunk fails its checksum", type);
        }
        if (!read_chunk(reader, png, type, data)) {
            return false;
        }
    }
    if (png->is_animated && png->promised_frames != (uint32_t)png->frames.count) {
        return reader_damaged(reader, "it has %d of its %lu frames", png->frames.count,
                              (unsigned long)png->promised_frames);
    }
    reader->image->timeline.is_movie = true;
    reader->image->timeline.microseconds = png->microseconds.items;
    return (png->has_still && png->frames.count) || reader_damaged(reader, "it has no picture");
}

/* Only a colour key needs the low bytes of 16-bit samples. */
static int sample_bits(const Png *png) {
    return png->color_key.size ? png->layout.sample_bits : min_int(png->layout.sample_bits, 8);
}

static void *frame_samples(Reader *reader, const PngFrame *frame, Arena *arena, int channels) {
    const Png *png = reader->image->plan;
    Size size = {frame->patch.area.width, frame->patch.area.height};
    Buffer rows = {.arena = arena_child(arena),
                   .size = (size_t)png_filtered_bytes(png->layout, size)};
    rows.data = arena_grow(rows.arena, NULL, 0, rows.size);
    const Bytes *parts = frame->part_count ? png->parts.items + frame->first_part : NULL;
    void *samples = NULL;
    if (reader_inflate(reader, parts, frame->part_count, rows.data, rows.size) &&
        !(samples = png_unfilter(arena, png->layout, size, &rows, channels, sample_bits(png)))) {
        reader_report_damage(reader, "a row has an unknown filter");
    }
    arena_free(rows.arena);
    return samples;
}

static uint8_t *frame_indices(Reader *reader, const PngFrame *frame, Arena *arena) {
    uint8_t *indices = frame_samples(reader, frame, arena, 1);
    Size size = {frame->patch.area.width, frame->patch.area.height};
    int palette_size = reader->image->palette_size;
    bool all_valid = palette_size >= 1 << reader->image->depth;
    return indices && (all_valid || reader_check_indices(reader, indices, size, palette_size, -1))
               ? indices
               : NULL;
}

/* `out` may be `samples` itself, if those take four bytes or more a pixel. */
static void samples_to_colors(const Png *png, const void *samples, int channels, int count,
                              Rgba *out) {
    int bits = sample_bits(png);
    int highest = (1 << bits) - 1;
    int green = channels > 2;
    int key[3] = {-1, -1, -1};
    for (size_t i = 0; i < png->color_key.size / 2; i++) {
        key[i] = (load_be16(png->color_key.data + 2 * i) & highest) * max_int(255 / highest, 1);
    }
    int shift = bits == 16 ? 8 : 0;
    for (int i = 0; i < count; i++) {
        int value[4] = {0};
        for (int c = 0, at = i * channels; c < channels; c++, at++) {
            value[c] = shift ? ((const uint16_t *)samples)[at] : ((const uint8_t *)samples)[at];
        }
        bool keyed = value[0] == key[0] && (!green || (value[1] == key[1] && value[2] == key[2]));
        int alpha = channels % 2 ? 255 : value[channels - 1] >> shift;
        out[i] = (Rgba){(uint8_t)(value[0] >> shift), (uint8_t)(value[green] >> shift),
                        (uint8_t)(value[2 * green] >> shift), keyed ? 0 : (uint8_t)alpha};
    }
}

/* `palette` is for an indexed file. */
static Rgba *frame_colors(Reader *reader, const PngFrame *frame, const Rgba *palette,
                          Arena *arena) {
    const Png *png = reader->image->plan;
    int count = frame->patch.area.width * frame->patch.area.height;
    if (!reader->image->is_grey && png->layout.channels > 1 && sample_bits(png) == 8) {
        Rgba *colors = frame_samples(reader, frame, arena, 4);
        if (colors && png->color_key.size) {
            samples_to_colors(png, colors, 4, count, colors);
        }
        return colors;
    }
    Arena *scratch = arena_child(arena);
    bool is_indexed = png->layout.color_type == PNG_INDEXED;
    const uint8_t *samples = is_indexed
                                 ? frame_indices(reader, frame, scratch)
                                 : frame_samples(reader, frame, scratch, png->layout.channels);
    Rgba *colors = samples ? ARENA_NEW(arena, Rgba, count) : NULL;
    for (int i = 0; colors && is_indexed && i < count; i++) {
        colors[i] = palette[samples[i]];
    }
    if (colors && !is_indexed) {
        samples_to_colors(png, samples, png->layout.channels, count, colors);
    }
    arena_free(scratch);
    return colors;
}

static bool mixes_colors(const Image *image, const Png *png) {
    bool translucent = false;
    for (int i = 0; i < image->palette_size; i++) {
        translucent |= image->palette[i].a > 0 && image->palette[i].a < 255;
    }
    for (int i = 1; translucent && i < png->frames.count; i++) {
        if (!png->frames.items[i].patch.replaces) {
            return true;
        }
    }
    return false;
}

static bool draw_animation(Reader *reader, const Png *png) {
    Image *image = reader->image;
    Arena *arena = reader->context->arena;
    Arena *scratch = arena_child(arena);
    bool stays_indexed = png->layout.color_type == PNG_INDEXED && !mixes_colors(image, png);
    Rgba stand_ins[MAX_PALETTE_SIZE];
    stand_in_palette(image->palette, stand_ins);
    Movie movie = movie_start(stays_indexed ? scratch : arena, image);
    for (int i = 0; i < png->frames.count; i++) {
        Arena *own = arena_child(scratch);
        const PngFrame *frame = &png->frames.items[i];
        Rgba *pixels = frame_colors(reader, frame, stays_indexed ? stand_ins : image->palette, own);
        if (!pixels) {
            arena_free(scratch);
            return false;
        }
        movie_add(&movie, frame->patch, pixels);
        arena_free(own);
    }
    if (stays_indexed) {
        int clear_index = image->palette_size - 1;
        while (clear_index >= 0 && image->palette[clear_index].a) {
            clear_index--;
        }
        image_from_stand_ins(arena, image, movie.frames, clear_index);
    } else {
        image->colors = movie.frames;
    }
    arena_free(scratch);
    return true;
}

bool png_draw(Reader *reader) {
    Image *image = reader->image;
    const Png *png = image->plan;
    if (png->is_animated) {
        return draw_animation(reader, png);
    }
    if (png->layout.color_type == PNG_INDEXED) {
        image->indices = frame_indices(reader, png->frames.items, reader->context->arena);
    } else {
        image->colors = frame_colors(reader, png->frames.items, NULL, reader->context->arena);
    }
    return image->indices || image->colors;
}
