#include "level/tiled.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "image/canvas.h"
#include "level/tiled_grids.h"
#include "level/tiled_objects.h"

/* An infinite map grows by squares of this many cells, however its file is chunked. */
enum { GROWTH_SIDE = 16 };

static bool read_kind(Field layer, TiledLayerKind *out) {
    static const char *const names[] = {[LAYER_OF_TILES] = "tilelayer",
                                        [LAYER_OF_OBJECTS] = "objectgroup",
                                        [LAYER_OF_IMAGE] = "imagelayer",
                                        [LAYER_OF_LAYERS] = "group"};
    const char *name = field_text(field_required(layer, "type"), "");
    for (int i = 0; i < COUNT_OF(names); i++) {
        if (text_equal(names[i], name)) {
            *out = (TiledLayerKind)i;
            return true;
        }
    }
    return field_damaged(layer, "there is no kind of layer called `%s`", name);
}

/* Old image layers have `x` and `y` in place of an offset. */
static double layer_offset(const TiledLayer *layer, const char *key, const char *old_key) {
    Field offset = field_member(layer->about, key);
    if (!offset.json && layer->kind == LAYER_OF_IMAGE) {
        offset = field_member(layer->about, old_key);
    }
    return field_coordinate(offset);
}

static void gather_layers(TiledMap *map, Field owner, const TiledLayer *group) {
    Field list = field_member(owner, "layers");
    for (int i = 0; i < field_count(list); i++) {
        Field about = field_item(list, i);
        TiledLayer layer = {about, .name = field_text(field_member(about, "name"), "")};
        if (!read_kind(about, &layer.kind)) {
            return;
        }
        layer.state = import_add_layer(about, group->about.json ? &group->state : NULL, layer.name,
                                       field_bool(field_member(about, "visible"), true));
        layer.offset_x = group->offset_x + layer_offset(&layer, "offsetx", "x");
        layer.offset_y = group->offset_y + layer_offset(&layer, "offsety", "y");
        layer.opacity = group->opacity * field_number(field_member(about, "opacity"), 0, 1, 1);
        layer.tint =
            tint_multiply(group->tint, field_color(field_member(about, "tintcolor"), NO_TINT));
        const char *mode = field_text(field_member(about, "mode"), "normal");
        if (layer.state.is_drawn && !text_equal(mode, "normal")) {
            field_fail(about, "set its blend mode to Normal, or name it in `hide_layers`",
                       "layer `%s` has the blend mode %s, which gbaspr does not draw", layer.name,
                       mode);
        }
        if (layer.kind == LAYER_OF_LAYERS) {
            gather_layers(map, about, &layer);
            continue;
        }
        if (layer.kind == LAYER_OF_TILES) {
            layer.chunks = tiled_cells_read(about);
        }
        LIST_PUSH(map->import->context->arena, &map->layers, layer);
    }
}

static Rect grown_bounds(const TiledMap *map) {
    Point low = {INT32_MAX, INT32_MAX}, high = {INT32_MIN, INT32_MIN};
    for (int l = 0; l < map->layers.count; l++) {
        const Chunks *chunks = &map->layers.items[l].chunks;
        for (int c = 0; c < chunks->count; c++) {
            Rect area = chunks->items[c].area;
            for (int i = 0; i < area.width * area.height; i++) {
                if (chunks->items[c].cells[i]) {
                    int x = (area.x + i % area.width) & -GROWTH_SIDE;
                    int y = (area.y + i / area.width) & -GROWTH_SIDE;
                    low = (Point){min_int(low.x, x), min_int(low.y, y)};
                    high = (Point){max_int(high.x, x), max_int(high.y, y)};
                }
            }
        }
    }
    if (low.x > high.x) {
        return (Rect){0};
    }
    return (Rect){low.x, low.y, high.x - low.x + GROWTH_SIDE, high.y - low.y + GROWTH_SIDE};
}

static int round_upward(double value) {
    int whole = (int)value;
    return whole + (whole < value);
}

/* The picture has room for the offset of every layer, drawn or not, so all the backgrounds that
 * come from one map line up. */
static bool measure(TiledMap *map) {
    Field about = map->about;
    map->cell = (Size){field_int(field_required(about, "tilewidth"), 1, LIMIT_IMAGE_SIDE, 1),
                       field_int(field_required(about, "tileheight"), 1, LIMIT_IMAGE_SIDE, 1)};
    if (field_bool(field_member(about, "infinite"), false)) {
        map->bounds = grown_bounds(map);
    } else {
        map->bounds.width = field_int(field_required(about, "width"), 0, LARGEST_COORDINATE, 0);
        map->bounds.height = field_int(field_required(about, "height"), 0, LARGEST_COORDINATE, 0);
    }
    if (llabs((long long)map->bounds.x * map->cell.width) > LARGEST_COORDINATE ||
        llabs((long long)map->bounds.y * map->cell.height) > LARGEST_COORDINATE) {
        return field_fail(about, "move its tiles nearer",
                          "the map starts more than the limit of %d pixels from its origin",
                          LARGEST_COORDINATE);
    }
    if (!map->bounds.width || !map->bounds.height) {
        return collage_set_size(map->collage, about, 0, 0);
    }
    Point beyond = {0};
    for (int i = 0; i < map->layers.count; i++) {
        const TiledLayer *layer = &map->layers.items[i];
        map->margin.x = max_int(map->margin.x, round_upward(-layer->offset_x));
        map->margin.y = max_int(map->margin.y, round_upward(-layer->offset_y));
        beyond.x = max_int(beyond.x, round_upward(layer->offset_x));
        beyond.y = max_int(beyond.y, round_upward(layer->offset_y));
    }
    return collage_set_size(map->collage, about,
                            (int64_t)map->bounds.width * map->cell.width + map->margin.x + beyond.x,
                            (int64_t)map->bounds.height * map->cell.height + map->margin.y +
                                beyond.y);
}

static void copy_chunk(const Chunk *chunk, Rect bounds, uint32_t *cells) {
    Rect area = {chunk->area.x - bounds.x, chunk->area.y - bounds.y, chunk->area.width,
                 chunk->area.height};
    Rect part = rect_clip(area, (Size){bounds.width, bounds.height});
    for (int y = part.y; part.width && y < part.y + part.height; y++) {
        memcpy(cells + y * bounds.width + part.x,
               chunk->cells + (y - area.y) * area.width + part.x - area.x,
               (size_t)part.width * sizeof *cells);
    }
}

/* The order matters where tiles are larger than their cells. */
static void draw_tiles(TiledMap *map, const TiledLayer *layer) {
    Rect bounds = map->bounds;
    if (!import_spend(map->import, SPENT_WORK, (int64_t)bounds.width * bounds.height * 4)) {
        return;
    }
    Arena *scratch = arena_child(map->import->context->arena);
    uint32_t *cells = ARENA_NEW(scratch, uint32_t, bounds.width * bounds.height);
    for (int i = 0; i < layer->chunks.count; i++) {
        copy_chunk(&layer->chunks.items[i], bounds, cells);
    }
    const char *order = field_text(field_member(map->about, "renderorder"), "");
    bool goes_left = strstr(order, "left"), goes_up = strstr(order, "up");
    Point corner = tiled_layer_corner(map, layer);
    Rgba tint = tint_with_opacity(layer->tint, layer->opacity);
    for (int row = 0; row < bounds.height; row++) {
        int y = goes_up ? bounds.height - 1 - row : row;
        for (int column = 0; column < bounds.width; column++) {
            int x = goes_left ? bounds.width - 1 - column : column;
            uint32_t cell = cells[y * bounds.width + x];
            TiledTile *tile = tiled_tile(&map->tilesets, cell, layer->about);
            if (tile) {
                Point at = {corner.x + x * map->cell.width, corner.y + (y + 1) * map->cell.height};
                int piece = tiled_tile_piece(map->collage, tile, map->cell, layer->about);
                collage_stamp(map->collage, piece, at, (int)(cell >> CELL_FLIPS_SHIFT), tint);
            }
        }
    }
    arena_free(scratch);
}

static void draw_image(TiledMap *map, const TiledLayer *layer) {
    Field about = layer->about;
    if (!field_text(field_member(about, "image"), "")[0] && !field_member(about, "embedded").json) {
        return;
    }
    Collage *collage = map->collage;
    Bitmap bitmap = tiled_bitmap(collage, about);
    if (map->import->failed) {
        return;
    }
    Size size = bitmap.size;
    int piece = collage_add_piece(
        collage, (Piece){.bitmap = bitmap, .area = {0, 0, size.width, size.height}, .size = size});
    Point first = tiled_layer_origin(map, layer), last = first;
    if (field_bool(field_member(about, "repeatx"), false)) {
        first.x = first.x % size.width - size.width;
        last.x = collage->size.width;
    }
    if (field_bool(field_member(about, "repeaty"), false)) {
        first.y = first.y % size.height - size.height;
        last.y = collage->size.height;
    }
    Rgba tint = tint_with_opacity(layer->tint, layer->opacity);
    for (int y = first.y; y <= last.y && !map->import->failed; y += size.height) {
        for (int x = first.x; x <= last.x; x += size.width) {
            collage_stamp(collage, piece, (Point){x, y + size.height}, 0, tint);
        }
    }
}

static bool check_supported(Field root) {
    const LevelRequest *request = root.import->request;
    Field orientation = field_required(root, "orientation");
    const char *name = field_text(orientation, "");
    if (!text_equal(name, "orthogonal")) {
        return field_fail(orientation,
                          "export it from Tiled with File > Export As Image, and name that picture",
                          "this map is %s, and gbaspr reads only orthogonal ones", name);
    }
    return !request->level.text ||
           import_fail(root.import, request->level.at, "remove `level`",
                       "`level` chooses among an LDtk project's levels, but %s is a Tiled map",
                       request->file.text);
}

void tiled_read(Field root, Collage *collage) {
    Import *import = root.import;
    TiledMap map = {.import = import, .collage = collage, .about = root};
    if (!check_supported(root)) {
        return;
    }
    Field tilesets = field_member(root, "tilesets");
    for (int i = 0; i < field_count(tilesets); i++) {
        tiled_tileset_add(&map.tilesets, field_item(tilesets, i));
    }
    gather_layers(&map, root, &(TiledLayer){.opacity = 1, .tint = NO_TINT});
    if (import->failed || !measure(&map)) {
        return;
    }
    for (int i = 0; i < map.layers.count && !import->failed; i++) {
        const TiledLayer *layer = &map.layers.items[i];
        if (layer->kind == LAYER_OF_OBJECTS) {
            tiled_objects_read(&map, layer);
        } else if (layer->state.is_drawn) {
            (layer->kind == LAYER_OF_TILES ? draw_tiles : draw_image)(&map, layer);
        }
    }
    if (!import->request->skips_tables && !import->failed) {
        tiled_add_defaults(&map.project, root, tiled_class_of(root, true),
                           &import->level->properties);
        tiled_add_properties(&map.project, root, &import->level->properties);
        tiled_grids_read(&map);
    }
}
