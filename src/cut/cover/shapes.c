#include "cut/cover/shapes.h"

Shapes shapes_within(const Target *target, Size most) {
    Shapes shapes = {0};
    for (int i = 0; i < target->obj_size_count; i++) {
        Size size = target->obj_sizes[i];
        if (size.width > most.width || size.height > most.height) {
            continue;
        }
        int at = shapes.count++;
        for (; at && shapes.tiles[at - 1] < size_tiles(size); at--) {
            shapes.sizes[at] = shapes.sizes[at - 1];
            shapes.tiles[at] = shapes.tiles[at - 1];
        }
        shapes.sizes[at] = size;
        shapes.tiles[at] = size_tiles(size);
    }
    shapes.tiles[shapes.count] = NO_COVER;
    for (int i = -1; i < shapes.count; i++) {
        Size size = i < 0 ? (Size){MAX_OBJ_SIDE, MAX_OBJ_SIDE} : shapes.sizes[i];
        for (int x = 0; x < size.width / TILE_SIDE; x++) {
            for (int y = 0; y < size.height / TILE_SIDE; y++) {
                shapes.holding[x][y] = (uint8_t)(i < 0 ? shapes.count : i);
            }
        }
    }
    return shapes;
}
