/* Tiles of indices, stored once each. */
#ifndef GBASPR_TILES_TILESET_H
#define GBASPR_TILES_TILESET_H

#include "base/intern.h"
#include "base/numbers.h"

typedef enum { REUSE_NONE, REUSE_BLANK, REUSE_EQUAL, REUSE_FLIPPED } TileReuse;

typedef struct {
    Arena *arena;
    Size tile;
    TileReuse reuse;
    bool ignores_banks; /* tiles are compared by the low four bits of their pixels */
    Buffer pixels;      /* of the tiles so far */
    int count;
    InternTable keys;
    LIST(int) first_with_key;
    uint8_t *key; /* room for one */
} TileSet;

typedef struct {
    int index;
    bool flip_x, flip_y;
    int bank; /* of the first pixel that is opaque at four bits */
} TileUse;

TileSet tileset_new(Arena *arena, Size tile, TileReuse reuse, bool ignores_banks);

/* Adds a tile even if the set has its like. */
void tileset_append(TileSet *set, const uint8_t *pixels);

/* False if the set lacks the tile; `out` is then as it was. */
bool tileset_find(TileSet *set, const uint8_t *pixels, TileUse *out);

/* Finds the tile, or adds it. */
TileUse tileset_use(TileSet *set, const uint8_t *pixels);

#endif
