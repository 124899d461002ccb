#include "level/ldtk.h"

#include "base/limits.h"
#include "image/canvas.h"
#include "level/contents.h"
#include "level/ldtk_entities.h"

enum { LDTK_FLIP_X = 1, LDTK_FLIP_Y = 2 };

typedef struct {
    Field level;
    Strings names;
} Search;

static void search_levels(Field world, Search *search) {
    const char *wanted = world.import->request->level.text;
    Field levels = field_member(world, "levels");
    for (int i = 0; i < field_count(levels) && !search->level.json; i++) {
        Field level = field_item(levels, i);
        const char *name = field_text(field_required(level, "identifier"), "");
        LIST_PUSH(world.import->context->arena, &search->names, name);
        if (!wanted || text_equal(wanted, name)) {
            search->level = level;
        }
    }
}

static Field find_level(Field project) {
    Import *import = project.import;
    Search search = {.level.import = import};
    search_levels(project, &search);
    Field worlds = field_member(project, "worlds");
    for (int i = 0; i < field_count(worlds); i++) {
        search_levels(field_item(worlds, i), &search);
    }
    if (!search.level.json && import->request->level.text) {
        import_fail_unknown(import, "level", import->request->level, &search.names);
    } else if (!search.level.json) {
        field_fail(project, "add one in LDtk", "this project has no levels");
    }
    Field file = field_member(search.level, "externalRelPath");
    return file.json ? field_open(file) : search.level;
}

static Field find_definition(Field project, const char *kind, Field uid) {
    Field list = field_member(field_member(project, "defs"), kind);
    int wanted = field_int(uid, 0, INT32_MAX, -1);
    for (int i = 0; i < field_count(list); i++) {
        if (field_int(field_member(field_item(list, i), "uid"), 0, INT32_MAX, -2) == wanted) {
            return field_item(list, i);
        }
    }
    return (Field){.import = project.import};
}

static Point read_pair(Field pair) {
    return (Point){(int)round_to_whole(field_coordinate(field_item(pair, 0))),
                   (int)round_to_whole(field_coordinate(field_item(pair, 1)))};
}

/* What drawing one layer's tiles needs. */
typedef struct {
    Collage *collage;
    Bitmap bitmap;
    int side;
    Point shift;
    double opacity;
    InternTable corners; /* in the tileset, of each piece from `first_piece` on */
    int first_piece;
} Brush;

static void draw_tile(Brush *brush, Field tile) {
    Point corner = read_pair(field_required(tile, "src"));
    int number = intern_find(&brush->corners, (Bytes){(const uint8_t *)&corner, sizeof corner});
    if (number < 0) {
        if (corner.x < 0 || corner.y < 0 || corner.x >= brush->bitmap.size.width ||
            corner.y >= brush->bitmap.size.height) {
            field_fail(tile, "open the project in LDtk, mend the tile and save",
                       "this tile, at (%d, %d), lies outside its tileset's picture", corner.x,
                       corner.y);
            return;
        }
        Point *key = ARENA_NEW(brush->corners.arena, Point, 1);
        *key = corner;
        number = intern_add(&brush->corners, (Bytes){(const uint8_t *)key, sizeof *key});
        /* The picture's last tiles may be cut short. */
        Size size = {min_int(brush->side, brush->bitmap.size.width - corner.x),
                     min_int(brush->side, brush->bitmap.size.height - corner.y)};
        collage_add_piece(brush->collage,
                          (Piece){.bitmap = brush->bitmap,
                                  .area = {corner.x, corner.y, size.width, size.height},
                                  .size = size});
    }
    Size size = brush->collage->pieces.items[brush->first_piece + number].size;
    Point at = read_pair(field_required(tile, "px"));
    int flips = field_int(field_member(tile, "f"), 0, LDTK_FLIP_X | LDTK_FLIP_Y, 0);
    at.x += brush->shift.x + (flips & LDTK_FLIP_X ? brush->side - size.width : 0);
    at.y += brush->shift.y + (flips & LDTK_FLIP_Y ? brush->side : size.height);
    double opacity = brush->opacity * field_number(field_member(tile, "a"), 0, 1, 1);
    collage_stamp(brush->collage, brush->first_piece + number, at,
                  (flips & LDTK_FLIP_X ? FLIP_HORIZONTAL : 0) |
                      (flips & LDTK_FLIP_Y ? FLIP_VERTICAL : 0),
                  tint_with_opacity(NO_TINT, opacity));
}

static void draw_layer(Collage *collage, Field project, const LdtkLayer *layer) {
    const Field lists[] = {field_member(layer->about, "autoLayerTiles"),
                           field_member(layer->about, "gridTiles")};
    if (field_count(lists[0]) + field_count(lists[1]) == 0) {
        return;
    }
    Field uid = field_required(layer->about, "__tilesetDefUid");
    Field tileset = find_definition(project, "tilesets", uid);
    if (!tileset.json) {
        field_damaged(uid, "the project has no such tileset");
    } else if (!field_member(tileset, "relPath").json) {
        field_fail(
            layer->about, "give the tileset a picture, or name the layer in `hide_layers`",
            "layer `%s` is drawn with a tileset that is in no file, such as LDtk's own icons",
            layer->name);
    }
    Brush brush = {.collage = collage,
                   .bitmap = collage_bitmap(collage, field_member(tileset, "relPath"), (Rgba){0}),
                   .side =
                       field_int(field_required(tileset, "tileGridSize"), 1, LIMIT_IMAGE_SIDE, 1),
                   .opacity = field_number(field_member(layer->about, "__opacity"), 0, 1, 1),
                   .corners.arena = collage->import->context->arena,
                   .first_piece = collage->pieces.count};
    /* A tile of another size than the grid's is pinned to its cell at a pivot. */
    Field definition =
        find_definition(project, "layers", field_member(layer->about, "layerDefUid"));
    double pivot_x = field_number(field_member(definition, "tilePivotX"), 0, 1, 0);
    double pivot_y = field_number(field_member(definition, "tilePivotY"), 0, 1, 0);
    int spare = layer->cell_side - brush.side;
    brush.shift = (Point){layer->offset.x + (int)round_to_whole(spare * pivot_x),
                          layer->offset.y + (int)round_to_whole(spare * pivot_y)};
    for (int l = 0; l < COUNT_OF(lists); l++) {
        for (int i = 0; i < field_count(lists[l]); i++) {
            draw_tile(&brush, field_item(lists[l], i));
        }
    }
}

static void draw_background_image(Collage *collage, Field project, Field level) {
    Field name = field_member(level, "bgRelPath"), place = field_member(level, "__bgPos");
    if (!name.json || !import_add_layer(name, NULL, "Background_image", true).is_drawn) {
        return;
    }
    /* Its path starts from the project, even where the level has a file of its own. */
    Json path = *name.json;
    path.offset = 0;
    Bitmap bitmap = collage_bitmap(
        collage,
        name.document == project.document ? name : (Field){name.import, project.document, &path},
        (Rgba){0});
    Field crop = field_required(place, "cropRect"), scale = field_required(place, "scale");
    double part[4];
    for (int i = 0; i < COUNT_OF(part); i++) {
        part[i] = field_number(field_item(crop, i), 0, LIMIT_IMAGE_SIDE, 0);
    }
    Piece piece = {.bitmap = bitmap};
    piece.area = rect_clip((Rect){(int)round_to_whole(part[0]), (int)round_to_whole(part[1]),
                                  (int)round_to_whole(part[2]), (int)round_to_whole(part[3])},
                           bitmap.size);
    const double most = 4096;
    piece.size =
        (Size){(int)round_to_whole(part[2] * field_number(field_item(scale, 0), 0, most, 1)),
               (int)round_to_whole(part[3] * field_number(field_item(scale, 1), 0, most, 1))};
    Point at = read_pair(field_required(place, "topLeftPx"));
    if (text_equal(field_text(field_member(level, "bgPos"), ""), "Repeat")) {
        field_fail(name, "choose another fit, or name Background_image in `hide_layers`",
                   "this level's background image is repeated, which gbaspr does not draw");
    }
    if (piece.area.width && piece.area.height) {
        collage_stamp(collage, collage_add_piece(collage, piece),
                      (Point){at.x, at.y + piece.size.height}, 0, NO_TINT);
    }
}

static void add_grid(const LdtkLayer *layer) {
    Field list = field_required(layer->about, "intGridCsv");
    LevelGrid grid = {
        .name = layer->name,
        .corner = layer->offset,
        .cell = {layer->cell_side, layer->cell_side},
        .columns = field_int(field_required(layer->about, "__cWid"), 1, LIMIT_IMAGE_SIDE, 1),
        .rows = field_int(field_required(layer->about, "__cHei"), 1, LIMIT_IMAGE_SIDE, 1)};
    if (field_count(list) != (int64_t)grid.columns * grid.rows) {
        field_damaged(list, "layer `%s` does not hold %dx%d cells", layer->name, grid.columns,
                      grid.rows);
    }
    uint16_t *values = contents_add_grid(list.import, grid);
    for (int i = 0; values && i < field_count(list); i++) {
        values[i] = (uint16_t)field_int(field_item(list, i), 0, UINT16_MAX, 0);
    }
}

static LdtkLayer read_layer(Field about) {
    LdtkLayer layer = {.about = about,
                       .name = field_text(field_required(about, "__identifier"), ""),
                       .cell_side =
                           field_int(field_required(about, "__gridSize"), 1, LIMIT_IMAGE_SIDE, 1),
                       .offset = {(int)field_coordinate(field_member(about, "__pxTotalOffsetX")),
                                  (int)field_coordinate(field_member(about, "__pxTotalOffsetY"))}};
    layer.state =
        import_add_layer(about, NULL, layer.name, field_bool(field_member(about, "visible"), true));
    return layer;
}

static void check_grids(Import *import) {
    const Words *names = &import->request->grids;
    Strings known = {0};
    for (int i = 0; i < import->level->grids.count; i++) {
        LIST_PUSH(import->context->arena, &known, import->level->grids.items[i].name);
    }
    for (int n = 0; n < names->count; n++) {
        int at = 0;
        while (at < known.count && !text_equal(known.items[at], names->items[n].text)) {
            at++;
        }
        if (at == known.count) {
            import_fail_unknown(import, "IntGrid layer", names->items[n], &known);
        }
    }
}

void ldtk_read(Field project, Collage *collage) {
    Import *import = project.import;
    Field level = find_level(project);
    import->level->name = import_keep(import, field_text(field_member(level, "identifier"), ""));
    int width = field_int(field_required(level, "pxWid"), 0, INT32_MAX, 0);
    int height = field_int(field_required(level, "pxHei"), 0, INT32_MAX, 0);
    if (!collage_set_size(collage, level, width, height)) {
        return;
    }
    draw_background_image(collage, project, level);
    Field list = field_required(level, "layerInstances");
    LdtkLayers layers = {0};
    /* The file has the front layer first. */
    for (int i = field_count(list) - 1; i >= 0 && !import->failed; i--) {
        LdtkLayer layer = read_layer(field_item(list, i));
        LIST_PUSH(import->context->arena, &layers, layer);
        if (layer.state.is_drawn) {
            draw_layer(collage, project, &layer);
        }
        if (!import->request->skips_tables &&
            text_equal(field_text(field_member(layer.about, "__type"), ""), "IntGrid")) {
            add_grid(&layer);
        }
    }
    if (!import->request->skips_tables) {
        ldtk_entities_read(level, &layers);
        check_grids(import);
    }
}
