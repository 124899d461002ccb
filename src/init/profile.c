#include "init/profile.h"

#include <stdlib.h>

enum {
    FULL_BOND = 256,
    FULL_JUMP = 192, /* colours this far apart have nothing in common but being opaque */
    /* Shifts are tried on a sketch: the first lines, each summed into a few bands. */
    SKETCH_LINES = 2048,
    SKETCH_BANDS = 32,
    SKETCH_VALUES = 2 * SKETCH_BANDS, /* coverage and lightness */
    UNLIKENESS_SCALE = 1 << 16,
};

static int channel_gap(uint32_t first, uint32_t second, int shift) {
    return abs((int)(first >> shift & 0xFF) - (int)(second >> shift & 0xFF));
}

/* Adds what each pair of neighbours says. It has no branches, so that the compiler can use vectors.
 */
static void measure_pairs(const uint32_t *restrict first, const uint32_t *restrict second,
                          int count, int *restrict jumps, int *restrict bonds) {
    for (int i = 0; i < count; i++) {
        uint32_t a = first[i], b = second[i];
        int one_is_clear = (int)((a ^ b) / PIXMAP_OPAQUE),
            both_are_opaque = (int)((a & b) / PIXMAP_OPAQUE);
        int jump = min_int(channel_gap(a, b, 0) + channel_gap(a, b, 8) + channel_gap(a, b, 16) +
                               (-one_is_clear & FULL_JUMP),
                           FULL_JUMP);
        jumps[i] += jump;
        bonds[i] += -both_are_opaque & (FULL_BOND - jump);
    }
}

/* Returns the sum, and leaves zeros. */
static int take_sum(int *values, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
        sum += values[i];
        values[i] = 0;
    }
    return sum;
}

static void measure_seams(Arena *arena, const Pixmap *pixmap, Axis axis, Profile *out) {
    int *ink_before = ARENA_NEW(arena, int, out->length + 1);
    int *bonds = ARENA_NEW(arena, int, out->length + 1);
    int *jumps = ARENA_NEW(arena, int, out->length + 1);
    int width = pixmap->size.width;
    int *row_jumps = ARENA_NEW(arena, int, width), *row_bonds = ARENA_NEW(arena, int, width);
    for (int y = 0; y < pixmap->size.height; y++) {
        const uint32_t *row = pixmap->pixels + y * width;
        int ink = 0;
        for (int x = 0; axis == AXIS_X && x < width; x++) {
            ink_before[x + 1] += row[x] != 0;
        }
        for (int x = 0; axis == AXIS_Y && x < width; x++) {
            ink += row[x] != 0;
        }
        if (axis == AXIS_X) {
            measure_pairs(row, row + 1, width - 1, jumps + 1, bonds + 1);
        } else {
            measure_pairs(y ? row - width : row, row, y ? width : 0, row_jumps, row_bonds);
            ink_before[y + 1] = ink;
            jumps[y] = take_sum(row_jumps, width);
            bonds[y] = take_sum(row_bonds, width);
        }
    }
    for (int line = 0; line < out->length; line++) {
        ink_before[line + 1] += ink_before[line];
    }
    out->ink_before = ink_before;
    out->bonds = bonds;
    out->jumps = jumps;
}

static const int *draw_sketch(Arena *arena, const Pixmap *pixmap, Axis axis, int lines) {
    int *sketch = ARENA_NEW(arena, int, lines *SKETCH_VALUES);
    int band_size = divide_up(size_across(pixmap->size, axis), SKETCH_BANDS);
    int width = axis == AXIS_X ? lines : pixmap->size.width;
    int height = axis == AXIS_X ? pixmap->size.height : lines;
    int across = size_across(pixmap->size, axis), *bands = ARENA_NEW(arena, int, across);
    for (int i = 0; i < across; i++) {
        bands[i] = i / band_size;
    }
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            uint32_t pixel = pixmap->pixels[y * pixmap->size.width + x];
            if (pixel) {
                int line = axis == AXIS_X ? x : y, band = bands[axis == AXIS_X ? y : x];
                Rgba color = rgba_from_hex(pixel);
                sketch[line * SKETCH_VALUES + band] += 256;
                sketch[line * SKETCH_VALUES + SKETCH_BANDS + band] +=
                    (color.r + 2 * color.g + color.b) / 4;
            }
        }
    }
    return sketch;
}

static int measure_unlikeness(const int *sketch, int lines, int shift) {
    int64_t difference = 0, total = 0;
    const int *shifted = sketch + shift * SKETCH_VALUES;
    for (int i = 0; i < (lines - shift) * SKETCH_VALUES; i++) {
        difference += abs(sketch[i] - shifted[i]);
        total += sketch[i] + shifted[i];
    }
    return total ? (int)(difference * UNLIKENESS_SCALE / total) : 0;
}

Profile profile_measure(Arena *arena, const Pixmap *pixmap, Axis axis, int longest_shift) {
    Profile profile = {.length = size_along(pixmap->size, axis)};
    measure_seams(arena, pixmap, axis, &profile);

    int lines = min_int(profile.length, SKETCH_LINES);
    const int *sketch = draw_sketch(arena, pixmap, axis, lines);
    profile.shift_count = min_int(lines, longest_shift + 1);
    int *unlikeness = ARENA_NEW(arena, int, profile.shift_count);
    for (int shift = 1; shift < profile.shift_count; shift++) {
        unlikeness[shift] = measure_unlikeness(sketch, lines, shift);
    }
    profile.unlikeness = unlikeness;
    return profile;
}
