#include "color/inks.h"

#include <stdlib.h>
#include <string.h>

/* Sprites are mostly runs of one value, so a word like the one before it is skipped. */
static void mark_values(const uint8_t *values, int count, bool *seen) {
    int at = 0;
    for (uint64_t word, previous = 0; at + 8 <= count; at += 8, previous = word) {
        memcpy(&word, values + at, sizeof(word));
        if (word != previous || at == 0) {
            for (int shift = 0; shift < 64; shift += 8) {
                seen[word >> shift & 255] = true;
            }
        }
    }
    for (; at < count; at++) {
        seen[values[at]] = true;
    }
}

void inks_find_used(Inks *inks, int pixel_count) {
    memset(inks->used, 0, sizeof(inks->used));
    mark_values(inks->pixels, pixel_count, inks->used);
    inks->used[0] = false;
}

int inks_list_colors(const Inks *inks, Rgb555 *colors) {
    int count = 0;
    for (int ink = 1; ink < inks->count; ink++) {
        if (inks->used[ink]) {
            count = colors_add(colors, count, inks->colors[ink]);
        }
    }
    return count;
}

bool inks_within(const Inks *inks, const Rgb555 *colors, int count) {
    bool within = inks->pixels != NULL;
    for (int ink = 1; within && ink < inks->count; ink++) {
        within = !inks->used[ink] || colors_find(colors, count, inks->colors[ink]) >= 0;
    }
    return within;
}

/* Where index 0 and no other is clear, the art's indices serve as they are. */
static bool ink_by_index(Arena *arena, const Frames *frames, Census *out) {
    int pixel_count = frames_pixel_count(frames), opaque_count = 0;
    bool seen[MAX_PALETTE_SIZE] = {0}, direct = true;
    mark_values(frames->indices, pixel_count, seen);
    for (int index = 0; index < MAX_PALETTE_SIZE; index++) {
        bool opaque = frames->palette[index].a != 0;
        direct = direct && (!seen[index] || opaque == (index != 0));
        seen[index] = seen[index] && opaque;
        opaque_count += seen[index];
    }
    if (opaque_count == MAX_PALETTE_SIZE) {
        return false;
    }
    Inks *inks = &out->inks;
    uint8_t ink_of_index[MAX_PALETTE_SIZE] = {0};
    for (int index = 0; index < MAX_PALETTE_SIZE; index++) {
        if (seen[index]) {
            int ink = direct ? index : inks->count;
            ink_of_index[index] = (uint8_t)ink;
            out->index_of_ink[ink] = (uint8_t)index;
            inks->colors[ink] = rgb555_from_rgba(frames->palette[index]);
            inks->used[ink] = true;
            inks->count = ink + 1;
        }
    }
    uint8_t *pixels = direct ? NULL : ARENA_NEW(arena, uint8_t, pixel_count);
    for (int i = 0; pixels && i < pixel_count; i++) {
        pixels[i] = ink_of_index[frames->indices[i]];
    }
    inks->pixels = direct ? frames->indices : pixels;
    out->has_indices = true;
    return true;
}

/* `mask` holds the bits of each channel that tell colours apart. */
static bool ink_by_color(const Frames *frames, uint8_t mask, uint8_t *pixels, Inks *inks) {
    enum { BUCKET_BITS = 11 };
    uint8_t buckets[1 << BUCKET_BITS] = {0};
    uint32_t keys[MAX_PALETTE_SIZE] = {0}, key_mask, key;
    memcpy(&key_mask, &(Rgba){mask, mask, mask, 255}, sizeof(key_mask));
    const Frames source = *frames; /* a copy, which stores to `pixels` cannot alias */
    inks->count = 1;
    for (int i = 0, end = frames_pixel_count(&source); i < end; i++) {
        Rgba color = frames_color(&source, i);
        memcpy(&key, &color, sizeof(key));
        key &= color.a ? key_mask : 0;
        uint32_t at = key * 0x9E3779B1U >> (32 - BUCKET_BITS);
        while (keys[buckets[at]] != key) {
            if (key == 0 || buckets[at]) {
                at = (at + 1) % (1 << BUCKET_BITS);
            } else if (inks->count == MAX_PALETTE_SIZE) {
                return false;
            } else {
                keys[inks->count] = key;
                inks->colors[inks->count] = rgb555_from_rgba(color);
                inks->used[inks->count] = true;
                buckets[at] = (uint8_t)inks->count++;
            }
        }
        pixels[i] = buckets[at];
    }
    inks->pixels = pixels;
    return true;
}

void census_take(Arena *arena, const Frames *frames, bool finely, Census *out) {
    *out = (Census){.inks.count = 1};
    if (!frames->indices || !ink_by_index(arena, frames, out)) {
        Arena *own = arena_child(arena);
        uint8_t *pixels = ARENA_NEW(own, uint8_t, frames_pixel_count(frames));
        if (!(finely && ink_by_color(frames, 0xFF, pixels, &out->inks)) &&
            !ink_by_color(frames, 0xF8, pixels, &out->inks)) {
            arena_free(own);
            *out = (Census){.inks.count = 1, .color_count = frames_count_colors(frames)};
            return;
        }
    }
    Rgb555 colors[MAX_PALETTE_SIZE];
    out->color_count = inks_list_colors(&out->inks, colors);
}

static int compare_uses(const void *left, const void *right) {
    const ColorUse *a = left, *b = right;
    return a->pixel_count != b->pixel_count ? a->pixel_count - b->pixel_count
                                            : a->first_pixel - b->first_pixel;
}

ColorUses color_uses_list(Arena *arena, const Frames *frames) {
    Arena *scratch = arena_child(arena);
    uint16_t *numbers = ARENA_NEW(scratch, uint16_t, RGB555_COUNT); /* a use's place plus one */
    int pixel_count = frames_pixel_count(frames);
    ColorUses uses = {0};
    for (int i = 0; i < pixel_count; i++) {
        Rgba color = frames_color(frames, i);
        if (color.a) {
            uint16_t *number = &numbers[rgb555_from_rgba(color)];
            if (!*number || !uses.items) {
                LIST_PUSH(arena, &uses, (ColorUse){color, 0, i});
                *number = (uint16_t)uses.count;
            }
            uses.items[*number - 1].pixel_count++;
        }
    }
    if (uses.items) {
        qsort(uses.items, (size_t)uses.count, sizeof(ColorUse), compare_uses);
    }
    arena_free(scratch);
    return uses;
}
