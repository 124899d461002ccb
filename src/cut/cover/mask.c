#include "cut/cover/mask.h"

#include <string.h>

Extent row_extent(const uint64_t *row, int words, int first, int end) {
    Extent extent = {LIMIT_FRAME_SIDE, 0};
    for (int word = 0; word < words; word++) {
        uint64_t bits = row[word] & word_range(word, first, end);
        if (bits) {
            extent.first = min_int(extent.first, word * WORD_BITS + __builtin_ctzll(bits));
            extent.end = (word + 1) * WORD_BITS - __builtin_clzll(bits);
        }
    }
    return extent;
}

Mask mask_new(Arena *arena, Size size) {
    int words = divide_up(size.width, WORD_BITS);
    return (Mask){
        ARENA_NEW(arena, uint64_t, words * size.height), words, {0, 0, size.width, size.height}};
}

Rect mask_bounds(const Mask *mask, Rect area) {
    area = rect_overlap(area, mask->box);
    Rect bounds = {0};
    for (int word = area.x / WORD_BITS; word * WORD_BITS < rect_right(area); word++) {
        uint64_t wanted = word_range(word, area.x, rect_right(area));
        int top = area.y;
        int bottom = rect_bottom(area);
        while (top < bottom && !(mask_row(mask, top)[word] & wanted)) {
            top++;
        }
        while (top < bottom && !(mask_row(mask, bottom - 1)[word] & wanted)) {
            bottom--;
        }
        uint64_t columns = 0;
        for (int y = top; y < bottom; y++) {
            columns |= mask_row(mask, y)[word];
        }
        columns &= wanted;
        if (columns) {
            int left = __builtin_ctzll(columns);
            int width = WORD_BITS - __builtin_clzll(columns) - left;
            bounds = rect_around(bounds, (Rect){word * WORD_BITS + left, top, width, bottom - top});
        }
    }
    return bounds;
}

void mask_shrink(Mask *mask) {
    mask->box = mask_bounds(mask, mask->box);
}

void mask_erase(Mask *mask, Rect area) {
    area = rect_overlap(area, mask->box);
    for (int word = area.x / WORD_BITS; word * WORD_BITS < rect_right(area); word++) {
        uint64_t kept = ~word_range(word, area.x, rect_right(area));
        for (int y = area.y; y < rect_bottom(area); y++) {
            mask_row(mask, y)[word] &= kept;
        }
    }
}

Mask mask_without(const Mask *mask, Rect removed, MaskRoom *room) {
    Mask rest = {room->bits, mask->words, mask->box};
    memcpy(mask_row(&rest, rest.box.y), mask_row(mask, rest.box.y),
           (size_t)(rest.box.height * rest.words) * sizeof(uint64_t));
    mask_erase(&rest, removed);
    mask_shrink(&rest);
    return rest;
}

Mask mask_crop(const Mask *mask, Rect area, MaskRoom *room) {
    Mask crop = {room->bits, divide_up(area.width, WORD_BITS), {0, 0, area.width, area.height}};
    int shift = area.x % WORD_BITS;
    for (int word = 0; word < crop.words; word++) {
        int from = area.x / WORD_BITS + word;
        bool straddles = shift && from + 1 < mask->words;
        uint64_t wanted = word_range(word, 0, area.width);
        for (int y = 0; y < area.height; y++) {
            const uint64_t *row = mask_row(mask, area.y + y);
            uint64_t high = straddles ? row[from + 1] << (WORD_BITS - shift) : 0;
            mask_row(&crop, y)[word] = (row[from] >> shift | high) & wanted;
        }
    }
    mask_shrink(&crop);
    return crop;
}

Mask mask_transposed(const Mask *mask, MaskRoom *room) {
    Rect box = mask->box;
    Mask turned = {
        room->bits, divide_up(rect_bottom(box), WORD_BITS), {box.y, box.x, box.height, box.width}};
    memset(room->bits, 0, (size_t)(rect_right(box) * turned.words) * sizeof(uint64_t));
    for (int y = box.y; y < rect_bottom(box); y++) {
        for (int word = 0; word < mask->words; word++) {
            for (uint64_t bits = mask_row(mask, y)[word]; bits; bits &= bits - 1) {
                row_set(mask_row(&turned, word * WORD_BITS + __builtin_ctzll(bits)), y);
            }
        }
    }
    return turned;
}

int mask_tile_floor(const Mask *mask, int *phase) {
    int most = 0;
    *phase = mask->box.y;
    for (int first = mask->box.y; first < mask->box.y + TILE_SIDE; first++) {
        int tiles = 0;
        for (int y = first; y < rect_bottom(mask->box); y += TILE_SIDE) {
            tiles += row_tiles(mask_row(mask, y), mask_row(mask, y), mask->words);
        }
        if (tiles > most) {
            most = tiles;
            *phase = first;
        }
    }
    return most;
}
