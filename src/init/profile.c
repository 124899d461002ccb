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

static int jump_between(uint32_t first, uint32_t second) {
    if (!first != !second) {
        return FULL_JUMP;
    }
    Rgba a = rgba_from_hex(first), b = rgba_from_hex(second);
    return min_int(abs(a.r - b.r) + abs(a.g - b.g) + abs(a.b - b.b), FULL_JUMP);
}

static void measure_seams(Arena *arena, const Pixmap *pixmap, Axis axis, Profile *out) {
    int *ink_before = ARENA_NEW(arena, int, out->length + 1);
    int *bonds = ARENA_NEW(arena, int, out->length + 1);
    int *jumps = ARENA_NEW(arena, int, out->length + 1);
    int step = axis == AXIS_X ? 1 : pixmap->size.width;
    const uint32_t *pixel = pixmap->pixels;
    for (int y = 0; y < pixmap->size.height; y++) {
        for (int x = 0; x < pixmap->size.width; x++, pixel++) {
            int line = axis == AXIS_X ? x : y;
            ink_before[line + 1] += *pixel != 0;
            if (line > 0 && *pixel == pixel[-step]) {
                bonds[line] += *pixel ? FULL_BOND : 0;
            } else if (line > 0) {
                int jump = jump_between(*pixel, pixel[-step]);
                jumps[line] += jump;
                bonds[line] += *pixel && pixel[-step] ? FULL_BOND - jump : 0;
            }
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
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            uint32_t pixel = pixmap->pixels[y * pixmap->size.width + x];
            if (pixel) {
                int line = axis == AXIS_X ? x : y, band = (axis == AXIS_X ? y : x) / band_size;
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
