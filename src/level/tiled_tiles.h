/* A Tiled map's tilesets. A tileset's picture is read only once one of its tiles is drawn. */
#ifndef GBASPR_LEVEL_TILED_TILES_H
#define GBASPR_LEVEL_TILED_TILES_H

#include "level/collage.h"

typedef struct TiledTileset TiledTileset;

typedef struct {
    TiledTileset *tileset;
    int id;
    Field about; /* absent where the tileset says nothing of it */
    int piece;   /* plus one; 0 until it is drawn */
} TiledTile;

struct TiledTileset {
    Field about;
    int first_cell;
    InternTable ids;
    LIST(TiledTile *) tiles; /* those that have been asked for or described */
};

typedef LIST(TiledTileset *) TiledTilesets;

/* `entry` is a tileset, or names the file of one. */
void tiled_tileset_add(TiledTilesets *tilesets, Field entry);

/* The tile that a cell shows. NULL for an empty cell, and after a failure, which is put `at`. */
TiledTile *tiled_tile(const TiledTilesets *tilesets, uint32_t cell, Field at);

/* The number of its piece. `grid` is the size of the map's cells. */
int tiled_tile_piece(Collage *collage, TiledTile *tile, Size grid, Field at);

/* Of a tileset, a tile or an image layer. */
Bitmap tiled_bitmap(Collage *collage, Field owner);

#endif
