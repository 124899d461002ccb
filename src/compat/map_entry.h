/* Map entries in the bit layouts that a command line can ask for. */
#ifndef GBASPR_COMPAT_MAP_ENTRY_H
#define GBASPR_COMPAT_MAP_ENTRY_H

#include "tiles/tileset.h"

typedef struct {
    int shift, bits;
} BitField;

typedef struct {
    BitField index, flip_x, flip_y, bank;
    int bits;
} EntryFormat;

/* Such as `16:p4vhi10`, from the top bit down. The fields alone decide an entry's size. */
EntryFormat entry_format_parse(const char *text);

/* One, two or four. */
int entry_bytes(const EntryFormat *format);

/* Adds `offset` to each whole entry. */
Bytes encode_entries(Arena *arena, const EntryFormat *format, const TileUse *uses, int count,
                     int offset);

#endif
