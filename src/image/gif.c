#include "image/gif.h"

#include <string.h>

#include "image/canvas.h"

enum { EXTENSION = 0x21, PICTURE = 0x2C, TRAILER = 0x3B };
enum { GRAPHIC_CONTROL = 0xF9, APPLICATION = 0xFF };
enum { HAS_TABLE = 0x80, INTERLACED = 0x40, HAS_CLEAR_INDEX = 1 };
enum { LONGEST_CODE = 12, CODE_COUNT = 1 << LONGEST_CODE, NO_INDEX = -1 };
enum { MICROSECONDS_PER_DELAY = 10000, SHORTEST_DELAY = 2, UNSTATED_DELAY = 10 };

typedef struct {
    Patch patch;
    Bytes table; /* of colours */
    Bytes blocks;
    int clear_index, delay, index_bits;
    bool interlaced;
} GifFrame;

typedef struct {
    LIST(GifFrame) frames;
} Gif;

static Bytes take_table(Cursor *cursor, int flags) {
    return take_bytes(cursor, flags & HAS_TABLE ? (size_t)3 << ((flags & 7) + 1) : 0);
}

/* A run of blocks, each after its length, up to and with the empty one. */
static Bytes take_blocks(Cursor *cursor) {
    Bytes start = cursor->rest;
    for (int length; (length = take_u8(cursor));) {
        take_bytes(cursor, (size_t)length);
    }
    return (Bytes){start.data, start.size - cursor->rest.size};
}

static void read_extension(Cursor *cursor, GifFrame *next, Timeline *timeline) {
    static const Disposal disposals[8] = {[2] = DISPOSE_CLEAR, [3] = DISPOSE_RESTORE};
    int label = take_u8(cursor);
    Cursor blocks = {.rest = take_blocks(cursor)};
    Cursor first = {.rest = take_bytes(&blocks, (size_t)take_u8(&blocks))};
    if (label == GRAPHIC_CONTROL) {
        int flags = take_u8(&first);
        next->patch.disposal = disposals[flags >> 2 & 7];
        next->delay = take_le16(&first);
        next->clear_index = flags & HAS_CLEAR_INDEX ? take_u8(&first) : NO_INDEX;
    }
    if (label == APPLICATION && (bytes_equal(first.rest, text_bytes("NETSCAPE2.0")) ||
                                 bytes_equal(first.rest, text_bytes("ANIMEXTS1.0")))) {
        timeline->plays_once = false;
    }
}

/* The canvas grows for a frame that sticks out, so that nothing drawn is lost. */
static bool read_picture(Reader *reader, Cursor *cursor, GifFrame frame, Size *canvas) {
    Gif *gif = reader->image->plan;
    Rect *area = &frame.patch.area;
    area->x = take_le16(cursor);
    area->y = take_le16(cursor);
    area->width = take_le16(cursor);
    area->height = take_le16(cursor);
    int flags = take_u8(cursor);
    frame.interlaced = flags & INTERLACED;
    frame.table = flags & HAS_TABLE ? take_table(cursor, flags) : frame.table;
    frame.index_bits = take_u8(cursor);
    frame.blocks = take_blocks(cursor);
    if (cursor->overrun) {
        return reader_cut_off(reader);
    }
    if (!frame.table.size) {
        return reader_damaged(reader, "frame %d has no palette", gif->frames.count);
    }
    if (frame.index_bits < 1 || frame.index_bits > 8) {
        return reader_damaged(reader, "frame %d has codes of %d bits", gif->frames.count,
                              frame.index_bits);
    }
    *canvas = (Size){max_int(canvas->width, area->x + area->width),
                     max_int(canvas->height, area->y + area->height)};
    LIST_PUSH(reader->context->arena, &gif->frames, frame);
    return reader_set_size(reader, canvas->width, canvas->height, gif->frames.count) &&
           reader_add_work(reader, (int64_t)area->width * area->height);
}

static void set_timing(Arena *arena, Image *image, const Gif *gif) {
    int *microseconds = ARENA_NEW(arena, int, gif->frames.count);
    for (int i = 0; i < gif->frames.count; i++) {
        int delay = gif->frames.items[i].delay;
        microseconds[i] =
            (delay < SHORTEST_DELAY ? UNSTATED_DELAY : delay) * MICROSECONDS_PER_DELAY;
    }
    if (gif->frames.count > 1 || gif->frames.items[0].delay) {
        image->timeline.microseconds = microseconds;
    }
}

bool gif_open(Reader *reader, Bytes file) {
    Image *image = reader->image;
    Gif *gif = image->plan = ARENA_NEW(reader->context->arena, Gif, 1);
    Cursor cursor = {.rest = file};
    take_bytes(&cursor, strlen("GIF89a"));
    Size canvas;
    canvas.width = take_le16(&cursor);
    canvas.height = take_le16(&cursor);
    int flags = take_u8(&cursor);
    take_bytes(&cursor, 2); /* the background colour and the aspect, which browsers ignore */
    const GifFrame plain = {.table = take_table(&cursor, flags), .clear_index = NO_INDEX};
    GifFrame next = plain;
    image->timeline.is_movie = image->timeline.plays_once = true;
    for (int kind; (kind = take_u8(&cursor)) != TRAILER;) {
        if (cursor.overrun) {
            return reader_cut_off(reader);
        }
        if (kind == EXTENSION) {
            read_extension(&cursor, &next, &image->timeline);
        } else if (kind == PICTURE) {
            if (!read_picture(reader, &cursor, next, &canvas)) {
                return false;
            }
            next = plain;
        } else if (kind) { /* some encoders end a run of blocks twice */
            return reader_damaged(reader, "it has a block of unknown kind 0x%02x", kind);
        }
    }
    if (!gif->frames.count) {
        return reader_damaged(reader, "it has no picture");
    }
    image->depth = __builtin_ctz((unsigned)gif->frames.items[0].table.size / 3);
    set_timing(reader->context->arena, image, gif);
    return true;
}

typedef struct {
    Cursor blocks;
    int left_in_block;
    uint32_t bits;
    int bit_count;
} Codes;

/* -1 at the end of the data. */
static int take_code(Codes *codes, int width) {
    for (; codes->bit_count < width; codes->bit_count += 8, codes->left_in_block--) {
        if (!codes->left_in_block && !(codes->left_in_block = take_u8(&codes->blocks))) {
            return -1;
        }
        codes->bits |= (uint32_t)take_u8(&codes->blocks) << codes->bit_count;
    }
    int code = (int)(codes->bits & ((1U << width) - 1));
    codes->bits >>= width;
    codes->bit_count -= width;
    return code;
}

/* Every string in LZW's table has been written already, so it is a stretch of the output. */
typedef struct {
    int start, length;
} Stretch;

static bool expand_codes(const GifFrame *frame, uint8_t *out, int count) {
    Stretch table[CODE_COUNT];
    Codes codes = {.blocks = {.rest = frame->blocks}};
    const int reset = 1 << frame->index_bits;
    int next = reset + 2;
    int width = frame->index_bits + 1;
    Stretch last = {0};
    for (int done = 0; done < count;) {
        int code = take_code(&codes, width);
        if (code == reset) {
            next = reset + 2;
            width = frame->index_bits + 1;
            last.length = 0;
            continue;
        }
        if (last.length && next < CODE_COUNT) {
            table[next++] = (Stretch){last.start, last.length + 1};
        }
        if (code < 0 || code == reset + 1 || code >= next) {
            return false;
        }
        width += next >= 1 << width && width < LONGEST_CODE;
        last = (Stretch){done, code < reset ? 1 : min_int(table[code].length, count - done)};
        for (int i = 0; i < last.length; i++) {
            out[done++] = code < reset ? (uint8_t)code : out[table[code].start + i];
        }
    }
    return true;
}

static uint8_t *deinterlace(Arena *arena, const uint8_t *rows, Size size) {
    static const struct { int first, step; } passes[] = {{0, 8}, {4, 8}, {2, 4}, {1, 2}};
    uint8_t *out = ARENA_NEW(arena, uint8_t, size.width * size.height);
    for (int pass = 0; pass < COUNT_OF(passes); pass++) {
        for (int y = passes[pass].first; y < size.height; y += passes[pass].step) {
            memcpy(out + y * size.width, rows, (size_t)size.width);
            rows += size.width;
        }
    }
    return out;
}

/* Returns the number of colours. The clear index may lie past the table. */
static int frame_palette(const GifFrame *frame, Rgba *out) {
    Cursor table = {.rest = frame->table};
    for (int i = 0; i < MAX_PALETTE_SIZE; i++) {
        out[i] = take_rgb(&table);
        out[i].a = i == frame->clear_index ? 0 : 255;
    }
    return max_int((int)frame->table.size / 3, frame->clear_index + 1);
}

static uint8_t *frame_indices(Reader *reader, int number, Arena *arena) {
    const GifFrame *frame = &((const Gif *)reader->image->plan)->frames.items[number];
    Size size = {frame->patch.area.width, frame->patch.area.height};
    uint8_t *indices = ARENA_NEW(arena, uint8_t, size.width * size.height);
    if (!expand_codes(frame, indices, size.width * size.height)) {
        reader_report_damage(reader, "the pixels of frame %d are corrupt", number);
        return NULL;
    }
    indices = frame->interlaced ? deinterlace(arena, indices, size) : indices;
    int colors = (int)frame->table.size / 3;
    return reader_check_indices(reader, indices, size, colors, frame->clear_index) ? indices : NULL;
}

static bool draw_frame(Reader *reader, Movie *movie, bool as_stand_ins, Arena *arena) {
    const GifFrame *frame = &((const Gif *)reader->image->plan)->frames.items[movie->done];
    Rgba palette[MAX_PALETTE_SIZE];
    frame_palette(frame, palette);
    const uint8_t *indices = frame_indices(reader, movie->done, arena);
    if (!indices) {
        return false;
    }
    if (as_stand_ins) {
        stand_in_palette(palette, palette);
    }
    int count = frame->patch.area.width * frame->patch.area.height;
    Rgba *pixels = ARENA_NEW(arena, Rgba, count);
    for (int i = 0; i < count; i++) {
        pixels[i] = palette[indices[i]];
    }
    movie_add(movie, frame->patch, pixels);
    return true;
}

bool gif_draw(Reader *reader) {
    Image *image = reader->image;
    Arena *arena = reader->context->arena;
    const Gif *gif = image->plan;
    const GifFrame *first = gif->frames.items;
    bool one_palette = true;
    for (int i = 1; i < gif->frames.count; i++) {
        one_palette &= bytes_equal(first->table, first[i].table);
    }
    if (one_palette) {
        image->palette_size = frame_palette(first, image->palette);
    }
    Size covered = {first->patch.area.width, first->patch.area.height};
    if (gif->frames.count == 1 && size_equal(covered, image->size)) {
        image->indices = frame_indices(reader, 0, arena);
        return image->indices != NULL;
    }
    Arena *scratch = arena_child(arena);
    Movie movie = movie_start(one_palette ? scratch : arena, image);
    bool ok = true;
    while (ok && movie.done < movie.frame_count) {
        Arena *own = arena_child(scratch);
        ok = draw_frame(reader, &movie, one_palette, own);
        arena_free(own);
    }
    if (one_palette && first->clear_index != NO_INDEX) {
        image->palette[first->clear_index].a = 255; /* another frame may draw with it */
    }
    if (one_palette) {
        image_from_stand_ins(arena, image, movie.frames, first->clear_index);
    } else {
        image->colors = movie.frames;
    }
    arena_free(scratch);
    return ok;
}
