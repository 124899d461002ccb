#include "art/frames.h"

#include <string.h>

/* The entry keeps its colour when it is clear, because slot 0 stores that. */
static Rgba keyed_entry(const Image *image, Keying keying, int index) {
    Rgba color = image->palette[index];
    color.a = index == keying.index || keying_clears(keying, color) ? 0 : 255;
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

/* A row of a cell: where it starts in the image and in the frames, and the image's step to the
 * next pixel. */
typedef struct {
    int from, step, to;
} Row;

static Row cell_row(const Reel *reel, int frame, const Image *image, int y) {
    const Cell *cell = &reel->cells.items[frame];
    Point corner = reel_corner(reel, cell);
    int width = image->size.width;
    int start = (cell->picture * image->size.height + cell->area.y) * width + cell->area.x;
    int to = (frame * reel->size.height + corner.y + y) * reel->size.width + corner.x;
    return cell->rotated ? (Row){start + cell->area.height - 1 - y, width, to}
                         : (Row){start + y * width, 1, to};
}

static void copy_indices(const Reel *reel, int frame, uint8_t *out) {
    const Cell *cell = &reel->cells.items[frame];
    const Image *image = &reel->sources.items[cell->source]->image;
    for (int y = 0; y < cell->area.height; y++) {
        Row row = cell_row(reel, frame, image, y);
        if (!cell->rotated) {
            memcpy(out + row.to, image->indices + row.from, (size_t)cell->area.width);
        }
        for (int x = 0; cell->rotated && x < cell->area.width; x++) {
            out[row.to + x] = image->indices[row.from + x * row.step];
        }
    }
}

static void copy_colors(const Reel *reel, int frame, const Keying *keyings, Rgba *out) {
    const Cell *cell = &reel->cells.items[frame];
    const Image *image = &reel->sources.items[cell->source]->image;
    const uint8_t *indices = image->indices;
    const Rgba *colors = image->colors;
    Keying keying = keyings[cell->source];
    int width = cell->area.width;
    for (int y = 0; y < cell->area.height; y++) {
        Row row = cell_row(reel, frame, image, y);
        for (int x = 0, from = row.from; x < width; x++, from += row.step) {
            Rgba color = indices ? image->palette[indices[from]] : colors[from];
            if (!keying_clears(keying, color) && !(indices && indices[from] == keying.index)) {
                color.a = 255;
                out[row.to + x] = color;
            }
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
            copy_colors(reel, i, keyings, colors);
        }
        frames.colors = colors;
        return frames;
    }
    uint8_t *indices = ARENA_NEW(arena, uint8_t, pixels);
    if (padding > 0) {
        memset(indices, padding, pixels);
    }
    for (int i = 0; i < frames.count; i++) {
        copy_indices(reel, i, indices);
    }
    frames.indices = indices;
    frames.palette =
        memcpy(ARENA_NEW(arena, Rgba, MAX_PALETTE_SIZE), palette.colors, sizeof palette.colors);
    frames.palette_size = palette.size;
    return frames;
}

bool frames_have_clear(const Frames *frames) {
    for (int i = 0, count = frames_area(frames) * frames->count; i < count; i++) {
        if (!frames_color(frames, i).a) {
            return true;
        }
    }
    return false;
}
