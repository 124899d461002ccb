/* png2asset's command line. The image comes first, and the last of two flags wins. */
#ifndef GBASPR_COMPAT_PNG2ASSET_OPTIONS_H
#define GBASPR_COMPAT_PNG2ASSET_OPTIONS_H

#include <limits.h>

#include "base/numbers.h"
#include "compat/workspace.h"

enum { ASSET_DEFAULT = INT_MIN };

typedef struct {
    const char *image;
    const char *source; /* the C file */
    const char *base;   /* the other files' paths, without their endings */
    const char *name;   /* of the symbols */
    bool prints_sheet;

    bool is_map;
    Size cell;
    Size frame; /* a side of 0 is the image's */
    Rect pivot; /* each may be ASSET_DEFAULT */
    int props;  /* of every OBJ or map entry */
    int bpp, max_palettes, tile_origin;
    bool keeps_palette, repairs_palette;
    bool no_flips, keeps_duplicates, keeps_empty;
    Strings source_tilesets;
    const char *entity_tileset; /* may be NULL */

    bool has_attributes, no_tiles, tiles_only, no_palettes;
    bool as_structs, as_binary, transposed;
    int rom_bank;     /* -1 for none */
    const char *area; /* may be NULL */
} AssetOptions;

bool asset_options_read(Workspace *workspace, const char *const *arguments, int count,
                        AssetOptions *out);

#endif
