#include "image/tga.h"

enum { HEADER_BYTES = 18, RUN_MARK = 0x80, FROM_THE_RIGHT = 0x10, FROM_THE_TOP = 0x20 };
enum { TYPE_INDEXED = 1, TYPE_COLOR = 2, TYPE_GREY = 3, TYPE_HAS_RUNS = 8 };

typedef struct {
    Cursor pixels;
    int type, descriptor;
    bool has_runs;
} Tga;

static bool is_color_depth(int bits) {
    return bits == 15 || bits == 16 || bits == 24 || bits == 32;
}

bool tga_has_header(Bytes file) {
    if (file.size < HEADER_BYTES || file.data[1] > 1 || !load_le16(file.data + 12) ||
        !load_le16(file.data + 14) || (file.data[1] && !is_color_depth(file.data[7]))) {
        return false;
    }
    int type = file.data[2] & ~TYPE_HAS_RUNS, bits = file.data[16];
    return (type == TYPE_INDEXED && file.data[1] && bits == 8) ||
           (type == TYPE_COLOR && is_color_depth(bits)) || (type == TYPE_GREY && bits == 8);
}

/* The top bit of a 16-bit colour is not taken for alpha, since writers disagree on its sense. */
static Rgba decode_color(Bytes value) {
    const uint8_t *at = value.data;
    if (value.size == 1) {
        return (Rgba){at[0], at[0], at[0], 255};
    }
    if (value.size == 2) {
        Rgba swapped = rgba_from_rgb555((Rgb555)(load_le16(at) & 0x7FFF));
        return (Rgba){swapped.b, swapped.g, swapped.r, 255};
    }
    return (Rgba){at[2], at[1], at[0], value.size == 4 ? at[3] : 255};
}

/* Many writers fill the fourth byte with zeros and mean no alpha by it. */
static void drop_unused_alpha(Rgba *colors, int count) {
    for (int i = 0; i < count; i++) {
        if (colors[i].a) {
            return;
        }
    }
    for (int i = 0; i < count; i++) {
        colors[i].a = 255;
    }
}

static bool read_palette(Reader *reader, Tga *tga, const uint8_t *header) {
    Image *image = reader->image;
    int first = (int)load_le16(header + 3), count = (int)load_le16(header + 5);
    size_t entry_bytes = (size_t)divide_up(header[7], 8);
    Bytes table = take_bytes(&tga->pixels, (size_t)count * entry_bytes);
    if (tga->pixels.overrun || tga->type != TYPE_INDEXED) {
        return true;
    }
    if (count == 0 || first + count > MAX_PALETTE_SIZE) {
        return reader_damaged(reader, "its palette is malformed");
    }
    for (int i = 0; i < count; i++) {
        image->palette[first + i] =
            decode_color((Bytes){table.data + (size_t)i * entry_bytes, entry_bytes});
    }
    image->palette_size = first + count;
    drop_unused_alpha(image->palette + first, count);
    return true;
}

bool tga_open(Reader *reader, Bytes file) {
    Image *image = reader->image;
    const uint8_t *header = file.data;
    Tga *tga = image->plan = ARENA_NEW(reader->context->arena, Tga, 1);
    *tga = (Tga){.pixels.rest = file,
                 .type = header[2] & ~TYPE_HAS_RUNS,
                 .descriptor = header[17],
                 .has_runs = header[2] & TYPE_HAS_RUNS};
    take_bytes(&tga->pixels, (size_t)HEADER_BYTES + header[0]);
    image->depth = round_up(header[16], 8);
    image->is_grey = tga->type == TYPE_GREY;
    if (header[1] && !read_palette(reader, tga, header)) {
        return false;
    }
    return (!tga->pixels.overrun || reader_cut_off(reader)) &&
           reader_set_size(reader, load_le16(header + 12), load_le16(header + 14), 1) &&
           reader_add_work(reader, (int64_t)image_pixel_count(image) * (image->depth / 8));
}

static void put_pixel(Image *image, const Tga *tga, int number, Bytes value) {
    int x = number % image->size.width, y = number / image->size.width;
    x = tga->descriptor & FROM_THE_RIGHT ? image->size.width - 1 - x : x;
    y = tga->descriptor & FROM_THE_TOP ? y : image->size.height - 1 - y;
    if (image->indices) {
        image->indices[y * image->size.width + x] = value.data[0];
    } else {
        image->colors[y * image->size.width + x] = decode_color(value);
    }
}

bool tga_draw(Reader *reader) {
    Image *image = reader->image;
    Tga *tga = image->plan;
    int count = image_pixel_count(image);
    if (tga->type == TYPE_INDEXED) {
        image->indices = ARENA_NEW(reader->context->arena, uint8_t, count);
    } else {
        image->colors = ARENA_NEW(reader->context->arena, Rgba, count);
    }
    for (int done = 0; done < count;) {
        int packet = tga->has_runs ? take_u8(&tga->pixels) : 0;
        int end = min_int(done + (packet & ~RUN_MARK) + 1, count);
        for (Bytes value = {0}; done < end; done++) {
            if (!value.size || !(packet & RUN_MARK)) {
                value = take_bytes(&tga->pixels, (size_t)image->depth / 8);
            }
            if (tga->pixels.overrun) {
                return reader_cut_off(reader);
            }
            put_pixel(image, tga, done, value);
        }
    }
    if (image->indices) {
        return reader_check_indices(reader, image->indices, image->size, image->palette_size, -1);
    }
    drop_unused_alpha(image->colors, count);
    return true;
}
