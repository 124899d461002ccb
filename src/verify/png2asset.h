/* Reads back what `gbaspr png2asset` wrote, draws it, and compares it with the picture. */
#ifndef GBASPR_VERIFY_PNG2ASSET_H
#define GBASPR_VERIFY_PNG2ASSET_H

#include "base/files.h"
#include "base/numbers.h"
#include "base/rgb.h"

/* A file is absent if its path is NULL. */
typedef struct {
    OutputFile header, source;
    OutputFile tiles, map, attributes; /* in place of the source */
} AssetFiles;

enum { ASSET_ANY_INDEX = -1 };

typedef struct {
    const char *name;
    /* An output may hold only its tiles, or all but those. The other part is then another run's. */
    AssetFiles with_tiles, with_layout;
    Bytes source_tiles; /* that a game loads before these, from other assets */

    bool is_map, has_attributes, transposed;
    int obj_height, bpp, tile_origin;
    Size size, frame;
    Point pivot;
    const int16_t *indices; /* `bank * 4 + slot` for each pixel, or ASSET_ANY_INDEX */
    const Rgba *colors;     /* that its own palettes, if it has any, must hold */
    int color_count;
} AssetEvidence;

/* False, with an error, if the files would show something else. */
bool verify_png2asset(Context *context, const AssetEvidence *evidence);

#endif
