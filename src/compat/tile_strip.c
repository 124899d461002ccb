#include "compat/tile_strip.h"

TileUse *tile_strip_use(TileSet *set, Arena *arena, Plane strip) {
    size_t count = (size_t)(strip.size.height / set->tile.height);
    TileUse *uses = ARENA_NEW(arena, TileUse, count);
    for (size_t i = 0; i < count; i++) {
        uses[i] = tileset_use(set, strip.data + i * (size_t)size_area(set->tile));
    }
    return uses;
}

Plane tile_strip_of(const TileSet *set) {
    return (Plane){{set->tile.width, set->tile.height * set->count}, 1, set->pixels.data};
}
