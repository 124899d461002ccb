#include "level/tiled_grids.h"

#include "image/image.h"
#include "level/contents.h"

enum { NO_VALUE = -1 };

/* What each tile counts for in one grid. */
typedef struct {
    TiledMap *map;
    const char *property;
    bool counts_tiles; /* a tile without the property has its number in its tileset, from 1 */
    InternTable tiles;
    LIST(int) values;
    Strings *known; /* gains the names of the properties that could make a grid */
} Valuer;

static int find_value(Valuer *valuer, const TiledTile *tile, Field at) {
    Properties properties = {0};
    tiled_add_tile_properties(&valuer->map->project, tile->about, &properties);
    int64_t value = valuer->counts_tiles ? tile->id + 1 : NO_VALUE;
    bool found = valuer->counts_tiles;
    for (int i = 0; i < properties.count; i++) {
        const Property *property = &properties.items[i];
        if (property->type != PROPERTY_BOOL && property->type != PROPERTY_INT) {
            continue;
        }
        if (text_equal(property->name, valuer->property)) {
            value = property->values.items[0].number;
            found = true;
        } else if (valuer->known) {
            LIST_PUSH(valuer->tiles.arena, valuer->known, property->name);
        }
    }
    if (found && (value < 0 || value > UINT16_MAX)) {
        field_fail(tile->about.json ? tile->about : at, "a grid holds 0 to 65535",
                   "tile %d would be %lld in a grid", tile->id, (long long)value);
    }
    return (int)value;
}

static int cell_value(Valuer *valuer, const uint32_t *cell, Field at) {
    const TiledTile *tile = tiled_tile(&valuer->map->tilesets, *cell, at);
    if (!tile) {
        return NO_VALUE;
    }
    int number = intern_add(&valuer->tiles, (Bytes){(const uint8_t *)cell, sizeof *cell});
    if (number == valuer->values.count) {
        int value = find_value(valuer, tile, at);
        LIST_PUSH(valuer->tiles.arena, &valuer->values, value);
    }
    return valuer->values.items[number];
}

/* Returns whether any tile had a value. */
static bool fill_grid(Valuer *valuer, const TiledLayer *layer, Point shift, uint16_t *values) {
    Rect bounds = valuer->map->bounds;
    bool any = false;
    for (int c = 0; values && c < layer->chunks.count; c++) {
        const Chunk *chunk = &layer->chunks.items[c];
        for (int i = 0; i < chunk->area.width * chunk->area.height; i++) {
            int x = chunk->area.x + i % chunk->area.width - bounds.x + shift.x;
            int y = chunk->area.y + i / chunk->area.width - bounds.y + shift.y;
            int value = cell_value(valuer, &chunk->cells[i], layer->about);
            any |= value >= 0;
            if (value >= 0 && x >= 0 && x < bounds.width && y >= 0 && y < bounds.height) {
                values[y * bounds.width + x] = (uint16_t)value;
            }
        }
    }
    return any;
}

static uint16_t *add_grid(TiledMap *map, const char *name, Point corner) {
    return contents_add_grid(map->import, (LevelGrid){name, corner, map->cell, map->bounds.width,
                                                      map->bounds.height, NULL});
}

static bool is_collision(Arena *arena, const char *name) {
    return text_starts_with(text_lower(arena, name), "collision");
}

static void add_property_grid(TiledMap *map, Word name) {
    Arena *arena = map->import->context->arena;
    Strings known = {0};
    Valuer valuer = {map, name.text, .tiles.arena = arena, .known = &known};
    uint16_t *values = add_grid(map, name.text, map->margin);
    bool any = false;
    for (int i = 0; i < map->layers.count; i++) {
        const TiledLayer *layer = &map->layers.items[i];
        if (layer->kind == LAYER_OF_TILES) {
            LIST_PUSH(arena, &known, layer->name);
        }
        Point shift = {(int)round_to_whole(layer->offset_x / map->cell.width),
                       (int)round_to_whole(layer->offset_y / map->cell.height)};
        any |= layer->state.is_drawn && fill_grid(&valuer, layer, shift, values);
    }
    /* A level may well use none of the tiles that have it. */
    for (int s = 0; s < map->tilesets.count && !any; s++) {
        const TiledTileset *tileset = map->tilesets.items[s];
        for (int i = 0; i < tileset->tiles.count && !any && !map->import->failed; i++) {
            any = find_value(&valuer, tileset->tiles.items[i], map->about) >= 0;
        }
    }
    if (!any) {
        InternTable seen = {.arena = arena};
        Strings distinct = {0};
        for (int i = 0; i < known.count; i++) {
            if (intern_add(&seen, text_bytes(known.items[i])) == distinct.count) {
                LIST_PUSH(arena, &distinct, known.items[i]);
            }
        }
        import_fail_unknown(map->import, "tile layer or property of tiles", name, &distinct);
    }
}

void tiled_grids_read(TiledMap *map) {
    Arena *arena = map->import->context->arena;
    const Words *names = &map->import->request->grids;
    bool *is_layer = ARENA_NEW(arena, bool, names->count);
    Valuer valuer = {map, "value", .counts_tiles = true, .tiles.arena = arena};
    for (int i = 0; i < map->layers.count; i++) {
        const TiledLayer *layer = &map->layers.items[i];
        if (layer->kind != LAYER_OF_TILES) {
            continue;
        }
        for (int n = 0; n < names->count; n++) {
            is_layer[n] |= layer_is_called(layer->state.path, names->items[n].text);
        }
        if (words_name_layer(names, layer->state.path) || is_collision(arena, layer->name) ||
            is_collision(arena, tiled_class_of(layer->about, true))) {
            fill_grid(&valuer, layer, (Point){0},
                      add_grid(map, layer->name, tiled_layer_corner(map, layer)));
        }
    }
    for (int n = 0; n < names->count && !map->import->failed; n++) {
        if (!is_layer[n]) {
            add_property_grid(map, names->items[n]);
        }
    }
}
