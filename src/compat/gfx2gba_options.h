/* What gfx2gba's flags ask for. */
#ifndef GBASPR_COMPAT_GFX2GBA_OPTIONS_H
#define GBASPR_COMPAT_GFX2GBA_OPTIONS_H

#include "base/context.h"

typedef enum { GFX_RAW, GFX_C, GFX_GNU_ASM, GFX_ARM_ASM } GfxFormat;

/* How one kind of data is written. */
typedef struct {
    bool omitted, compressed;
    const char *extension;
} GfxStorage;

typedef struct {
    Strings images;
    int depth;      /* 4, 8 or 16 */
    int tile, meta; /* sides in pixels; 1 is no tiling */
    bool tiles_by_columns;
    int transparent_index, index_offset;
    bool offset_zero_too;

    bool has_map, reduced, in_blocks, map_by_columns, no_flips, blanks_only, affine;
    int tile_offset, bank;

    bool separate_palettes;
    const char *palette_name; /* NULL unless given */

    GfxStorage graphics, map, palette;
    GfxFormat format;
    const char *folder, *section;
    bool aligned, quiet;
} GfxOptions;

bool gfx_options_read(Context *context, const char *const *arguments, int count, GfxOptions *out);

#endif
