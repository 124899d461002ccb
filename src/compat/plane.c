#include "compat/plane.h"

#include <string.h>

static uint8_t *pixel_at(Plane plane, int x, int y) {
    return plane.data + (size_t)(y * plane.size.width + x) * (size_t)plane.pixel_bytes;
}

Plane plane_new(Arena *arena, Size size, int pixel_bytes) {
    return (Plane){
        size, pixel_bytes,
        arena_alloc(arena, (size_t)size.width * (size_t)size.height, (size_t)pixel_bytes)};
}

Plane plane_crop(Arena *arena, Plane plane, Rect area) {
    if (area.x == 0 && area.y == 0 && size_equal(plane.size, (Size){area.width, area.height})) {
        return plane;
    }
    Plane cropped = plane_new(arena, (Size){area.width, area.height}, plane.pixel_bytes);
    int left = max_int(area.x, 0);
    int width = min_int(area.x + area.width, plane.size.width) - left;
    int bottom = min_int(area.y + area.height, plane.size.height);
    for (int y = max_int(area.y, 0); y < bottom && width > 0; y++) {
        memcpy(pixel_at(cropped, left - area.x, y - area.y), pixel_at(plane, left, y),
               (size_t)width * (size_t)plane.pixel_bytes);
    }
    return cropped;
}

/* The corner of the cell that comes `number`th when `whole` is cut into cells. */
static Point cell_corner(Size whole, Size cell, int number, bool columns_first) {
    int columns = whole.width / cell.width;
    int rows = whole.height / cell.height;
    return columns_first ? (Point){number / rows * cell.width, number % rows * cell.height}
                         : (Point){number % columns * cell.width, number / columns * cell.height};
}

Plane plane_cut(Arena *arena, Plane plane, Size block, Size tile, bool columns_first) {
    int pixels = plane_pixels(plane);
    Plane strip = plane_new(arena, (Size){tile.width, pixels / tile.width}, plane.pixel_bytes);
    int block_pixels = block.width * block.height;
    size_t row_bytes = (size_t)tile.width * (size_t)plane.pixel_bytes;
    uint8_t *out = strip.data;
    for (int i = 0; i < pixels / block_pixels; i++) {
        Point outer = cell_corner(plane.size, block, i, columns_first);
        for (int j = 0; j < block_pixels / (tile.width * tile.height); j++) {
            Point inner = cell_corner(block, tile, j, columns_first);
            for (int y = 0; y < tile.height; y++, out += row_bytes) {
                memcpy(out, pixel_at(plane, outer.x + inner.x, outer.y + inner.y + y), row_bytes);
            }
        }
    }
    return strip;
}

Bytes pack_indices(Arena *arena, Bytes indices, int depth, size_t multiple) {
    size_t bits = (size_t)depth;
    size_t size = ((indices.size * bits + 7) / 8 + multiple - 1) / multiple * multiple;
    uint8_t *packed = ARENA_NEW(arena, uint8_t, size);
    unsigned mask = (1U << min_int(depth, 8)) - 1;
    size_t i = 0;
    /* The usual depth has a loop that compilers vectorise. */
    for (; depth == 4 && i + 1 < indices.size; i += 2) {
        packed[i / 2] = (uint8_t)((indices.data[i] & 15) | indices.data[i + 1] << 4);
    }
    for (; i < indices.size; i++) {
        packed[i * bits / 8] |= (uint8_t)((indices.data[i] & mask) << i * bits % 8);
    }
    return (Bytes){packed, size};
}

void plane_swap_with_zero(Plane indices, int index) {
    for (int i = 0; i < plane_pixels(indices); i++) {
        int old = indices.data[i];
        indices.data[i] = (uint8_t)(old == 0 ? index : old == index ? 0 : old);
    }
}

static bool find_in_tile(Plane indices, Point corner, Size tile, int depth, Point *out) {
    int bank = -1;
    for (int y = corner.y; y < corner.y + tile.height; y++) {
        for (int x = corner.x; x < corner.x + tile.width; x++) {
            int index = *pixel_at(indices, x, y);
            if (index % (1 << depth) == 0) {
                continue;
            }
            if (bank >= 0 && index >> depth != bank) {
                *out = (Point){x, y};
                return true;
            }
            bank = index >> depth;
        }
    }
    return false;
}

bool plane_exceeds_depth(Plane indices, int depth) {
    uint8_t all_bits = 0;
    for (int i = 0; i < plane_pixels(indices); i++) {
        all_bits |= indices.data[i];
    }
    return all_bits >> depth != 0;
}

bool plane_find_mixed_banks(Plane indices, Size tile, int depth, Point *out) {
    int tiles = plane_exceeds_depth(indices, depth)
                    ? plane_pixels(indices) / (tile.width * tile.height)
                    : 0;
    for (int i = 0; i < tiles; i++) {
        if (find_in_tile(indices, cell_corner(indices.size, tile, i, false), tile, depth, out)) {
            return true;
        }
    }
    return false;
}
