/* An image as the converters take it: indices with a palette, or colours. */
#ifndef GBASPR_COMPAT_SOURCE_H
#define GBASPR_COMPAT_SOURCE_H

#include "compat/plane.h"
#include "compat/workspace.h"

typedef struct {
    Rgba colors[MAX_PALETTE_SIZE];
    int count;
} ColorTable;

typedef struct {
    const char *file;
    Plane plane;
    int depth;          /* 1, 4 or 8 for indices, as grit's loader makes them; 16 for colours */
    ColorTable palette; /* with an entry for every index of that depth */
} Source;

static inline bool source_is_indexed(const Source *source) {
    return source->plane.pixel_bytes == 1;
}

/* Of an animation, the first frame. The pixels live in `scratch`. */
bool source_load(Workspace *workspace, Arena *scratch, const char *file, Place wanted_at,
                 Source *out);

/* Little-endian RGB555, with bit 15 clear. */
Plane source_direct_colors(Arena *arena, const Source *source);

/* Swaps an index with 0, in the pixels and in the palette. */
void source_make_transparent(Source *source, int index);

/* Little-endian RGB555, with black for entries past the table's end. */
Bytes color_table_bytes(Arena *arena, const ColorTable *table, int start, int count);

/* The first of the colours that are nearest to `key`; -1 if even that is not a close likeness. */
int nearest_to_key(const Rgba *colors, int count, Rgba key);

#endif
