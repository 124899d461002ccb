#include "tiles/shapes.h"

#include <string.h>

#include "quantize/color_list.h"

/* Numbers the colours from 1 as they appear; clear is 0. Returns their count. */
static int read_parts(const Rgb555 *pixels, int flips, uint8_t *parts, Rgb555 *colors) {
    int count = 0;
    for (int i = 0; i < TILE_PIXELS; i++) {
        Rgb555 color = pixels[i ^ flip_mask(flips)];
        int part = 0;
        while (color != CLEAR_COLOR && part < count && colors[part] != color) {
            part++;
        }
        if (color != CLEAR_COLOR && part == count) {
            colors[count++] = color;
        }
        parts[i] = color == CLEAR_COLOR ? 0 : (uint8_t)(part + 1);
    }
    return count;
}

/* The shape is the least of its flips, and the first reading the least of its readings. */
static void read_shape(const Rgb555 *pixels, int flip_kinds, uint8_t *shape, Colorway *out) {
    for (int flips = 0; flips < flip_kinds; flips++) {
        uint8_t parts[TILE_PIXELS];
        Rgb555 colors[NARROW_BANK_SIZE] = {0};
        out->color_count = read_parts(pixels, flips, parts, colors);
        int order = flips ? memcmp(parts, shape, TILE_PIXELS) : -1;
        if (order < 0) {
            memcpy(shape, parts, TILE_PIXELS);
            out->reading_count = 0;
        }
        if (order <= 0) {
            int same = 0;
            while (same < out->color_count - 1 && colors[same] == out->readings[0][same]) {
                same++;
            }
            int at = out->reading_count++;
            if (at && colors[same] < out->readings[0][same]) {
                memcpy(out->readings[at], out->readings[0], sizeof colors);
                at = 0;
            }
            memcpy(out->readings[at], colors, sizeof colors);
        }
    }
    out->has_clear = memchr(shape, 0, TILE_PIXELS) != NULL;
}

static void read_run(const Coloring *coloring, int first, int count, Colorway *out) {
    out->reading_count = 1;
    for (int step = first; step < first + count; step++) {
        for (int i = 0; i < TILE_PIXELS; i++) {
            Rgb555 color = coloring->pixels[step][i];
            out->has_clear |= color == CLEAR_COLOR;
            if (color != CLEAR_COLOR) {
                out->color_count = colors_add(out->readings[0], out->color_count, color);
            }
        }
    }
}

/* A pattern that may share its tile with no other is told apart by its number. */
typedef struct {
    uint8_t parts[TILE_PIXELS];
    int32_t loner;
    Rgb555 colors[NARROW_BANK_SIZE];
} Key;

Shapes shapes_sort(Arena *arena, const Patterns *patterns, const Coloring *coloring) {
    Shapes shapes = {.colorway_of = ARENA_NEW(arena, int, patterns->list.count)};
    Arena *scratch = arena_child(arena);
    InternTable seen_shapes = {.arena = scratch}, seen_colorways = {.arena = scratch};
    for (int i = 0; i < patterns->list.count; i++) {
        const Pattern *pattern = &patterns->list.items[i];
        if (!pattern->run) {
            shapes.colorway_of[i] = shapes.colorway_of[i - 1];
            continue;
        }
        Colorway colorway = {.bank = coloring->banks[i]};
        Key *key = ARENA_NEW(scratch, Key, 1);
        if (pattern->animated || patterns->reuse == REUSE_NONE) {
            key->loner = i + 1;
            read_run(coloring, i, pattern->run, &colorway);
        } else {
            read_shape(coloring->pixels[i], patterns->reuse == REUSE_FLIPPED ? FLIP_KINDS : 1,
                       key->parts, &colorway);
            memcpy(key->colors, colorway.readings[0], sizeof key->colors);
        }
        colorway.shape = intern_add(&seen_shapes, (Bytes){key->parts, offsetof(Key, colors)});
        shapes.colorway_of[i] = intern_add(&seen_colorways, (Bytes){key->parts, sizeof(Key)});
        if (shapes.colorway_of[i] == shapes.colorways.count) {
            LIST_PUSH(arena, &shapes.colorways, colorway);
        }
    }
    shapes.shape_count = seen_shapes.entries.count;
    arena_free(scratch);
    return shapes;
}
