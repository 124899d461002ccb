/* Tiles of indices, stored once each, and the map entries that refer to them. */
#ifndef GBASPR_COMPAT_TILESET_H
#define GBASPR_COMPAT_TILESET_H

#include "base/intern.h"
#include "compat/plane.h"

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

typedef struct {
    int shift, bits;
} BitField;

typedef struct {
    BitField index, flip_x, flip_y, bank;
    int bits;
} EntryFormat;

TileSet tileset_new(Arena *arena, Size tile, TileReuse reuse, bool ignores_banks);

/* Adds a tile even if the set has its like. */
void tileset_append(TileSet *set, const uint8_t *pixels);

/* Finds or adds each tile of a strip; there is a result for each. */
TileUse *tileset_use(TileSet *set, Arena *arena, Plane strip);

Plane tileset_strip(const TileSet *set);

/* Such as `16:p4vhi10`, from the top bit down. The fields alone decide an entry's size. */
EntryFormat entry_format_parse(const char *text);

/* One, two or four. */
int entry_bytes(const EntryFormat *format);

/* Adds `offset` to each whole entry. */
Bytes encode_entries(Arena *arena, const EntryFormat *format, const TileUse *uses, int count,
                     int offset);

#endif
