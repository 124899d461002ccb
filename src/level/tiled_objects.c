#include "level/tiled_objects.h"

#include <stdlib.h>
#include <string.h>

#include "level/contents.h"

/* An object, with the template and the tile that it takes the rest from. */
typedef struct {
    Field own, template;
    TiledTile *tile;
    int flips, number;
    double x, y; /* as the map has them */
    Rect area;   /* in the picture */
} Object;

static Field object_member(const Object *object, const char *key) {
    Field own = field_member(object->own, key);
    return own.json ? own : field_member(object->template, key);
}

static void find_tile(TiledMap *map, Field template_file, Object *object) {
    uint32_t cell = tiled_cell(object_member(object, "gid"));
    TiledTilesets tilesets = map->tilesets;
    if (cell && !field_member(object->own, "gid").json) {
        tilesets = (TiledTilesets){0};
        tiled_tileset_add(&tilesets, field_required(template_file, "tileset"));
    }
    object->tile = tiled_tile(&tilesets, cell, object->own);
    object->flips = (int)(cell >> CELL_FLIPS_SHIFT);
}

/* How many halves of its size a tile's anchor lies from its top left corner. */
static Point tile_anchor(const TiledTile *tile) {
    const char *name = field_text(field_member(tile->tileset->about, "objectalignment"), "");
    if (!name[0] || text_equal(name, "unspecified")) {
        name = "bottomleft";
    }
    return (Point){strstr(name, "left")    ? 0
                   : strstr(name, "right") ? 2
                                           : 1,
                   strstr(name, "top")      ? 0
                   : strstr(name, "bottom") ? 2
                                            : 1};
}

static double object_side(const Object *object, const char *key, const char *tile_key) {
    double side = field_number(object_member(object, key), 0, LARGEST_COORDINATE, 0);
    if (side == 0 && object->tile) {
        side = field_int(field_member(object->tile->tileset->about, tile_key), 0,
                         LARGEST_COORDINATE, 0);
    }
    return side;
}

static Object read_object(TiledMap *map, const TiledLayer *layer, Field about, int number) {
    Field name = field_member(about, "template");
    Field template_file = name.json ? field_open(name) : name;
    Object object = {about, field_member(template_file, "object"), .number = number};
    find_tile(map, template_file, &object);
    object.x = field_coordinate(field_member(about, "x"));
    object.y = field_coordinate(field_member(about, "y"));
    double width = object_side(&object, "width", "tilewidth");
    double height = object_side(&object, "height", "tileheight");
    Point anchor = object.tile ? tile_anchor(object.tile) : (Point){0};
    Point origin = tiled_layer_origin(map, layer);
    object.area = (Rect){origin.x + (int)round_to_whole(object.x - width * anchor.x / 2),
                         origin.y + (int)round_to_whole(object.y - height * anchor.y / 2),
                         (int)round_to_whole(width), (int)round_to_whole(height)};
    return object;
}

static void add_point(Property *path, const Object *object, Field x, Field y) {
    Point point = {object->area.x + (int)round_to_whole(field_coordinate(x)),
                   object->area.y + (int)round_to_whole(field_coordinate(y))};
    contents_add_value(x.import, path, (PropertyValue){.point = point});
}

/* XML has "x,y x,y". */
static void add_written_points(Property *path, const Object *object, Field points) {
    Arena *arena = points.import->context->arena;
    const char *text = field_text(points, "");
    while (*(text += strspn(text, " ")) && !points.import->failed) {
        Json parts[2] = {*points.json, *points.json};
        Field fields[2] = {points, points};
        for (int i = 0; i < 2; i++) {
            size_t length = strcspn(text, ", ");
            parts[i].text = text_copy(arena, text, length);
            fields[i].json = &parts[i];
            text += length + (text[length] == ',');
        }
        add_point(path, object, fields[0], fields[1]);
    }
}

static void add_path(const Object *object, Properties *out) {
    Field shape = object_member(object, "polygon");
    shape = shape.json ? shape : object_member(object, "polyline");
    if (!shape.json) {
        return;
    }
    Property *path = contents_property(shape.import, out, "points", PROPERTY_POINT);
    path->is_list = true;
    if (shape.json->kind == JSON_OBJECT) {
        add_written_points(path, object, field_member(shape, "points"));
        return;
    }
    for (int i = 0; i < field_count(shape); i++) {
        Field point = field_item(shape, i);
        add_point(path, object, field_member(point, "x"), field_member(point, "y"));
    }
}

/* What Tiled keeps in fields of its own, and only some objects have. */
static void add_shape(const Object *object, Properties *out) {
    Import *import = object->own.import;
    add_path(object, out);
    int64_t rotation = contents_value(object_member(object, "rotation"), PROPERTY_FIXED).number;
    if (rotation) {
        contents_set_number(import, out, "rotation", PROPERTY_FIXED, rotation);
    }
    if (object->tile) {
        contents_set_number(import, out, "tile", PROPERTY_INT, object->tile->id);
        contents_set_number(import, out, "flip_x", PROPERTY_BOOL,
                            (object->flips & FLIP_HORIZONTAL) != 0);
        contents_set_number(import, out, "flip_y", PROPERTY_BOOL,
                            (object->flips & FLIP_VERTICAL) != 0);
    }
    Field text = object_member(object, "text");
    if (text.json) {
        contents_add_value(import, contents_property(import, out, "text", PROPERTY_TEXT),
                           contents_value(field_member(text, "text"), PROPERTY_TEXT));
    }
}

static void add_to_level(TiledMap *map, const TiledLayer *layer, const Object *object) {
    Import *import = map->import;
    Field tile = object->tile ? object->tile->about : (Field){.import = import};
    const Field sources[] = {tile, object->template, object->own};
    const char *class_name = "";
    for (int i = 0; i < COUNT_OF(sources); i++) {
        const char *own = tiled_class_of(sources[i], false);
        class_name = own[0] ? own : class_name;
    }
    LevelObject added = {.class_name =
                             import_keep(import, class_name[0] ? class_name : layer->name),
                         .name = import_keep(import, field_text(object_member(object, "name"), "")),
                         .id = field_int(field_member(object->own, "id"), 0, INT32_MAX, 0),
                         .area = object->area};
    add_shape(object, &added.properties);
    tiled_add_defaults(&map->project, object->own, class_name, &added.properties);
    for (int i = 0; i < COUNT_OF(sources); i++) {
        tiled_add_properties(&map->project, sources[i], &added.properties);
    }
    LIST_PUSH(import->lasting, &import->level->objects, added);
}

static void draw_object(TiledMap *map, const TiledLayer *layer, const Object *object) {
    Collage *collage = map->collage;
    int number = tiled_tile_piece(collage, object->tile, map->cell, object->own);
    Piece piece = collage->pieces.items[number];
    Size size = {object->area.width, object->area.height};
    if (field_coordinate(object_member(object, "rotation")) != 0) {
        field_fail(object->own, "set its rotation to 0, or leave its layer out of `layers`",
                   "this tile object is rotated, which gbaspr does not draw");
    } else if (!size_equal(size, piece.size) && piece.frames.count) {
        field_fail(object->own, "reset its size, or leave its layer out of `layers`",
                   "this tile object is animated and stretched, which gbaspr does not draw");
    } else if (!size_equal(size, piece.size)) {
        piece.size = size;
        number = collage_add_piece(collage, piece);
    }
    collage_stamp(collage, number, (Point){object->area.x, object->area.y + size.height},
                  object->flips & ~FLIP_DIAGONAL, tint_with_opacity(layer->tint, layer->opacity));
}

static int compare_depth(const void *a, const void *b) {
    const Object *first = a, *second = b;
    return first->y < second->y ? -1 : first->y > second->y ? 1 : first->number - second->number;
}

void tiled_objects_read(TiledMap *map, const TiledLayer *layer) {
    Import *import = map->import;
    bool draws = layer->state.is_drawn && layer->state.is_named;
    bool lists = !layer->state.is_barred && !import->request->skips_tables;
    Field objects = field_member(layer->about, "objects");
    LIST(Object) drawn = {0};
    for (int i = 0; (draws || lists) && i < field_count(objects); i++) {
        Object object = read_object(map, layer, field_item(objects, i), i);
        if (lists) {
            add_to_level(map, layer, &object);
        }
        if (draws && object.tile && field_bool(object_member(&object, "visible"), true)) {
            LIST_PUSH(import->context->arena, &drawn, object);
        }
    }
    const char *order = field_text(field_member(layer->about, "draworder"), "");
    if (drawn.count && !text_equal(order, "index")) {
        qsort(drawn.items, (size_t)drawn.count, sizeof(Object), compare_depth);
    }
    for (int i = 0; i < drawn.count && !import->failed; i++) {
        draw_object(map, layer, &drawn.items[i]);
    }
}
