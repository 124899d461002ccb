#include "level/tiled_tiles.h"

#include "base/limits.h"
#include "level/tiled_cells.h"

enum { LONGEST_FRAME_MILLISECONDS = 60000 };

static TiledTile *tile_with_id(TiledTileset *tileset, int id) {
    int number = intern_find(&tileset->ids, (Bytes){(const uint8_t *)&id, sizeof id});
    if (number >= 0) {
        return tileset->tiles.items[number];
    }
    Import *import = tileset->about.import;
    import_spend(import, SPENT_CELLS, sizeof(TiledTile) / sizeof(uint32_t));
    TiledTile *tile = ARENA_NEW(tileset->ids.arena, TiledTile, 1);
    *tile = (TiledTile){tileset, id, .about.import = import};
    intern_add(&tileset->ids, (Bytes){(const uint8_t *)&tile->id, sizeof id});
    LIST_PUSH(tileset->ids.arena, &tileset->tiles, tile);
    return tile;
}

void tiled_tileset_add(TiledTilesets *tilesets, Field entry) {
    Arena *arena = entry.import->context->arena;
    if (tilesets->count == LIMIT_LAYERS) {
        field_fail(entry, "merge some", "the map has more tilesets than the limit of %d",
                   LIMIT_LAYERS);
    }
    Field source = field_member(entry, "source");
    TiledTileset *tileset = ARENA_NEW(arena, TiledTileset, 1);
    tileset->first_cell = field_int(field_required(entry, "firstgid"), 1, CELL_TILE_MASK, 1);
    /* Tiled's own tilesets, such as that of its automapping rules, are in no file. */
    bool is_in_file = source.json && !text_starts_with(field_text(source, ""), ":/") &&
                      !text_starts_with(field_text(source, ""), "qrc:");
    tileset->about = is_in_file ? field_open(source) : entry;
    tileset->ids.arena = arena;
    Field tiles = field_member(tileset->about, "tiles");
    for (int i = 0; i < field_count(tiles); i++) {
        Field about = field_item(tiles, i);
        int id = field_int(field_required(about, "id"), 0, CELL_TILE_MASK, 0);
        tile_with_id(tileset, id)->about = about;
    }
    LIST_PUSH(arena, tilesets, tileset);
}

TiledTile *tiled_tile(const TiledTilesets *tilesets, uint32_t cell, Field at) {
    int number = (int)(cell & CELL_TILE_MASK);
    if (!number || !import_spend(at.import, SPENT_WORK, tilesets->count)) {
        return NULL;
    }
    TiledTileset *owner = NULL;
    for (int i = 0; i < tilesets->count; i++) {
        TiledTileset *tileset = tilesets->items[i];
        if (tileset->first_cell <= number && (!owner || tileset->first_cell >= owner->first_cell)) {
            owner = tileset;
        }
    }
    if (!owner) {
        field_damaged(at, "tile %d is in none of the tilesets", number);
        return NULL;
    }
    return tile_with_id(owner, number - owner->first_cell);
}

Bitmap tiled_bitmap(Collage *collage, Field owner) {
    if (field_member(owner, "embedded").json) {
        field_fail(owner, "save it as a file of its own, and choose that in Tiled",
                   "this picture is embedded in the file, which gbaspr does not read");
        return (Bitmap){0};
    }
    return collage_bitmap(collage, field_required(owner, "image"),
                          field_color(field_member(owner, "transparentcolor"), (Rgba){0}));
}

static bool has_image(Field owner) {
    return field_member(owner, "image").json || field_member(owner, "embedded").json;
}

static int side_member(Field object, const char *key, int fallback) {
    return field_int(field_member(object, key), 0, LIMIT_IMAGE_SIDE, fallback);
}

/* As in Tiled, the picture's own size counts, whatever the tileset remembers of it. */
static Rect area_in_sheet(Field tileset, Size sheet, int id) {
    int width = field_int(field_required(tileset, "tilewidth"), 1, LIMIT_IMAGE_SIDE, 1);
    int height = field_int(field_required(tileset, "tileheight"), 1, LIMIT_IMAGE_SIDE, 1);
    int margin = side_member(tileset, "margin", 0), spacing = side_member(tileset, "spacing", 0);
    int columns = (sheet.width - margin + spacing) / (width + spacing);
    int rows = (sheet.height - margin + spacing) / (height + spacing);
    if (columns < 1 || id / columns >= rows) {
        return (Rect){0};
    }
    return (Rect){margin + id % columns * (width + spacing),
                  margin + id / columns * (height + spacing), width, height};
}

static void fit_to_grid(Piece *piece, Size grid, bool keeps_shape) {
    Size own = piece->size;
    piece->size = grid;
    if (keeps_shape && (int64_t)own.width * grid.height > (int64_t)own.height * grid.width) {
        piece->size.height = max_int(1, (int)((int64_t)own.height * grid.width / own.width));
    } else if (keeps_shape) {
        piece->size.width = max_int(1, (int)((int64_t)own.width * grid.height / own.height));
    }
    piece->offset.x =
        (int)((int64_t)piece->offset.x * piece->size.width / own.width % LARGEST_COORDINATE) +
        (grid.width - piece->size.width) / 2;
    piece->offset.y =
        (int)((int64_t)piece->offset.y * piece->size.height / own.height % LARGEST_COORDINATE) -
        (grid.height - piece->size.height) / 2;
}

static Piece still_piece(Collage *collage, const TiledTile *tile, Size grid, Field at) {
    Field tileset = tile->tileset->about;
    Piece piece = {0};
    if (has_image(tile->about)) {
        piece.bitmap = tiled_bitmap(collage, tile->about);
        piece.area = (Rect){side_member(tile->about, "x", 0), side_member(tile->about, "y", 0),
                            side_member(tile->about, "width", piece.bitmap.size.width),
                            side_member(tile->about, "height", piece.bitmap.size.height)};
    } else if (has_image(tileset)) {
        piece.bitmap = tiled_bitmap(collage, tileset);
        piece.area = area_in_sheet(tileset, piece.bitmap.size, tile->id);
    }
    Rect area = piece.area;
    if (!area.width || !area.height || area.x + area.width > piece.bitmap.size.width ||
        area.y + area.height > piece.bitmap.size.height) {
        field_fail(at, "Tiled marks such a tile with a red cross: erase it, or restore the picture",
                   "this shows tile %d of tileset `%s`, which has no picture for it", tile->id,
                   field_text(field_member(tileset, "name"), ""));
        return (Piece){0};
    }
    Field offset = field_member(tileset, "tileoffset");
    piece.size = (Size){area.width, area.height};
    piece.offset = (Point){(int)field_coordinate(field_member(offset, "x")),
                           (int)field_coordinate(field_member(offset, "y"))};
    if (text_equal(field_text(field_member(tileset, "tilerendersize"), ""), "grid")) {
        const char *fill = field_text(field_member(tileset, "fillmode"), "");
        fit_to_grid(&piece, grid, text_equal(fill, "preserve-aspect-fit"));
    }
    return piece;
}

static void add_frames(Collage *collage, const TiledTile *tile, Size grid, Piece *piece) {
    Field frames = field_member(tile->about, "animation");
    bool is_still = collage->import->request->is_still;
    if (!is_still && field_count(frames) > LIMIT_TILE_STEPS) {
        field_fail(frames, "shorten it, or write `animate: false`",
                   "this animation has more frames than the limit of %d", LIMIT_TILE_STEPS);
    }
    for (int i = 0; i < field_count(frames); i++) {
        Field frame = field_item(frames, i);
        int id = field_int(field_required(frame, "tileid"), 0, CELL_TILE_MASK, 0);
        int duration = is_still ? 0
                                : field_int(field_required(frame, "duration"), 0,
                                            LONGEST_FRAME_MILLISECONDS, 0);
        int shown = collage_add_piece(
            collage, still_piece(collage, tile_with_id(tile->tileset, id), grid, frame));
        LIST_PUSH(collage->import->context->arena, &piece->frames, (PieceFrame){shown, duration});
        /* Tiled stays for ever on a frame that has no duration. */
        if (duration == 0 && i > 0) {
            field_fail(frame, "give it a duration, or write `animate: false`",
                       "this frame lasts 0 ms, which stops the animation, but gbaspr's all loop");
        }
        if (duration == 0) {
            return;
        }
    }
}

int tiled_tile_piece(Collage *collage, TiledTile *tile, Size grid, Field at) {
    if (!tile->piece) {
        Piece piece = still_piece(collage, tile, grid, at);
        add_frames(collage, tile, grid, &piece);
        tile->piece = collage_add_piece(collage, piece) + 1;
    }
    return tile->piece - 1;
}
