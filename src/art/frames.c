#include "art/frames.h"

#include <string.h>

#include "base/limits.h"

/* The entry keeps its colour when it is clear, because slot 0 stores that. */
static Rgba keyed_entry(const Image *image, Keying keying, int index) {
    Rgba color = image->palette[index];
    color.a = index == keying.index || keying_clears_color(keying, color) ? 0 : 255;
    return color;
}

static bool looks_same(Rgba a, Rgba b) {
    return a.a == b.a && (!a.a || rgba_hex(a) == rgba_hex(b));
}

typedef struct {
    Rgba colors[MAX_PALETTE_SIZE];
    bool used[MAX_PALETTE_SIZE];
    int size;
} Palette;

static bool merge_palettes(const Reel *reel, const Keying *keyings, Palette *out) {
    for (int s = 0; s < reel->sources.count; s++) {
        const Source *source = reel->sources.items[s];
        if (!source->image.indices) {
            return false;
        }
        for (int i = 0; i < (s ? source->image.palette_size : MAX_PALETTE_SIZE); i++) {
            Rgba color = keyed_entry(&source->image, keyings[s], i);
            if (source->used[i] && out->used[i] && !looks_same(color, out->colors[i])) {
                return false;
            }
            if (i >= out->size || (source->used[i] && !out->used[i])) {
                out->colors[i] = color;
            }
            out->used[i] |= source->used[i];
        }
        out->size = max_int(out->size, source->image.palette_size);
    }
    return true;
}

static bool needs_padding(const Reel *reel) {
    for (int i = 0; i < reel->cells.count; i++) {
        Rect area = reel->cells.items[i].area;
        if (!size_equal((Size){area.width, area.height}, reel->size)) {
            return true;
        }
    }
    return false;
}

/* A clear entry, made from an unused one if need be; -1 if all 256 are opaque and in use. */
static int padding_index(Palette *palette) {
    for (int i = 0; i < palette->size; i++) {
        if (!palette->colors[i].a) {
            return i;
        }
    }
    for (int i = 0; i < MAX_PALETTE_SIZE; i++) {
        if (!palette->used[i]) {
            palette->colors[i].a = 0;
            palette->size = max_int(palette->size, i + 1);
            return i;
        }
    }
    return -1;
}

/* Where a cell starts in its image and in the frames, and the image's steps right and down. */
typedef struct {
    const Image *image;
    Size size;
    int from, right, down, to;
} Walk;

static Walk walk_of(const Reel *reel, int frame) {
    const Cell *cell = &reel->cells.items[frame];
    const Image *image = &reel->sources.items[cell->source]->image;
    Point corner = reel_corner(reel, cell);
    Size size = {cell->area.width, cell->area.height};
    int width = image->size.width;
    int from = (cell->picture * image->size.height + cell->area.y) * width + cell->area.x;
    int to = (frame * reel->size.height + corner.y) * reel->size.width + corner.x;
    return cell->rotated ? (Walk){image, size, from + size.height - 1, width, -1, to}
                         : (Walk){image, size, from, 1, width, to};
}

static void copy_indices(Walk walk, int stride, uint8_t *out) {
    for (int y = 0; y < walk.size.height; y++, walk.from += walk.down, walk.to += stride) {
        if (walk.right == 1) {
            memcpy(out + walk.to, walk.image->indices + walk.from, (size_t)walk.size.width);
        }
        for (int x = 0; walk.right != 1 && x < walk.size.width; x++) {
            out[walk.to + x] = walk.image->indices[walk.from + x * walk.right];
        }
    }
}

static uint32_t color_bits(Rgba color) {
    uint32_t bits;
    memcpy(&bits, &color, sizeof bits);
    return bits;
}

/* On whole words, so that the compiler can use vectors. */
static void key_row(const Rgba *from, int count, Keying keying, Rgba *to) {
    const uint32_t alpha = color_bits((Rgba){.a = 255});
    const uint32_t needed = color_bits((Rgba){.a = (uint8_t)keying.least_alpha});
    const uint32_t key =
        keying.color == NO_KEY ? 0 : color_bits(rgba_from_hex((unsigned)keying.color));
    for (int x = 0; x < count; x++) {
        uint32_t bits;
        memcpy(&bits, &from[x], sizeof bits);
        bool is_opaque = ((bits & alpha) >= needed) & ((bits | alpha) != key);
        bits = is_opaque ? bits | alpha : 0;
        memcpy(&to[x], &bits, sizeof bits);
    }
    for (int x = 0; keying.tolerance && x < count; x++) {
        to[x] = keying_clears_color(keying, from[x]) ? (Rgba){0} : to[x];
    }
}

static void copy_colors(Walk walk, int stride, Keying keying, Rgba *out) {
    const Image *image = walk.image;
    bool is_direct = !image->indices && walk.right == 1;
    Rgba gathered[LIMIT_FRAME_SIDE];
    for (int y = 0; y < walk.size.height; y++, walk.from += walk.down, walk.to += stride) {
        for (int x = 0; !is_direct && x < walk.size.width; x++) {
            int at = walk.from + x * walk.right;
            gathered[x] =
                image->indices ? keyed_entry(image, keying, image->indices[at]) : image->colors[at];
        }
        key_row(is_direct ? image->colors + walk.from : gathered, walk.size.width, keying,
                out + walk.to);
    }
}

void frames_draw_original(const Reel *reel, int frame, Rgba *out) {
    Walk walk = walk_of(reel, frame);
    walk.to -= frame * size_area(reel->size);
    memset(out, 0, (size_t)size_area(reel->size) * sizeof *out);
    for (int y = 0; y < walk.size.height;
         y++, walk.from += walk.down, walk.to += reel->size.width) {
        for (int x = 0; x < walk.size.width; x++) {
            out[walk.to + x] = image_color(walk.image, walk.from + x * walk.right);
        }
    }
}

Frames frames_draw(Arena *arena, const Reel *reel, const Keying *keyings) {
    Frames frames = {.size = reel->size, .count = reel->cells.count};
    size_t pixels = (size_t)frames_area(&frames) * (size_t)frames.count;
    Palette palette = {.size = 0};
    int padding = !merge_palettes(reel, keyings, &palette) ? -1
                  : needs_padding(reel)                    ? padding_index(&palette)
                                                           : 0;
    if (padding < 0) {
        Rgba *colors = ARENA_NEW(arena, Rgba, pixels);
        for (int i = 0; i < frames.count; i++) {
            copy_colors(walk_of(reel, i), reel->size.width, keyings[reel->cells.items[i].source],
                        colors);
        }
        frames.colors = colors;
        return frames;
    }
    uint8_t *indices = ARENA_NEW(arena, uint8_t, pixels);
    if (padding > 0) {
        memset(indices, padding, pixels);
    }
    for (int i = 0; i < frames.count; i++) {
        copy_indices(walk_of(reel, i), reel->size.width, indices);
    }
    frames.indices = indices;
    frames.palette =
        memcpy(ARENA_NEW(arena, Rgba, MAX_PALETTE_SIZE), palette.colors, sizeof palette.colors);
    frames.palette_size = palette.size;
    return frames;
}

const Rgba *frames_with_alpha(Arena *arena, const Reel *reel, const Keying *keyings,
                              const Frames *frames) {
    enum { MOST_PIXELS = 1 << 22 };
    bool has_partial = false;
    for (int i = 0; i < reel->sources.count; i++) {
        has_partial |= reel->sources.items[i]->has_partial && keyings[i].least_alpha;
    }
    if (!has_partial || frames_pixel_count(frames) > MOST_PIXELS) {
        return NULL;
    }
    Rgba *painted = ARENA_NEW(arena, Rgba, frames_pixel_count(frames));
    for (int frame = 0, pixel = 0; frame < frames->count; frame++) {
        int least_alpha = keyings[reel->cells.items[frame].source].least_alpha;
        frames_draw_original(reel, frame, painted + pixel);
        for (int end = pixel + frames_area(frames); pixel < end; pixel++) {
            Rgba drawn = frames_color(frames, pixel);
            if (painted[pixel].a >= least_alpha) {
                drawn.a = drawn.a ? painted[pixel].a : 0;
                painted[pixel] = drawn;
            }
        }
    }
    return painted;
}
