/* What grit's flags ask for, apart from any image. Each part is read by the stage it names. */
#ifndef GBASPR_COMPAT_GRIT_OPTIONS_H
#define GBASPR_COMPAT_GRIT_OPTIONS_H

#include <limits.h>

#include "compat/grit_flags.h"
#include "compat/map_entry.h"
#include "compat/tile_strip.h"

enum { NOT_GIVEN = INT_MIN, SCREENBLOCK_SIDE = 256 /* pixels */ };

/* In the order of their letters, `!lhr0`. */
typedef enum { CODEC_OFF, CODEC_LZ77, CODEC_HUFFMAN, CODEC_RLE, CODEC_STORED } GritCodec;

/* How one kind of data is written. */
typedef struct {
    bool wanted;
    int unit_bytes;
    GritCodec codec;
} GritStorage;

/* Along one axis, or through the palette; `length` beats `end`. */
typedef struct {
    int start, end, length;
} GritRange;

typedef struct {
    int index; /* -1 unless given */
    bool has_color;
    Rgba color;
    bool all_opaque; /* sets bit 15 of every direct colour */
} GritKey;

typedef struct {
    GritStorage storage;
    bool is_bitmap, is_texture, shared;
    int depth;      /* 0 for the image's own */
    int alpha_bits; /* of the depth, in the DS formats a3i5 and a5i3 */
    int offset;
    bool offset_zero_too;
    GritKey key;
    GritRange across, down;
    Size tile; /* in pixels */
    Size meta; /* in tiles */
    bool columns_first;
} GritGraphics;

/* In the order of their letters, `fsa`. */
typedef enum { MAP_FLAT, MAP_SCREENBLOCKS, MAP_AFFINE } GritLayout;

typedef struct {
    GritStorage storage;
    GritLayout layout;
    EntryFormat format;
    TileReuse reuse;
    bool reduce_banks, reduce_meta_banks;
    int offset;
    int bank; /* -1 unless forced */
} GritMap;

typedef struct {
    GritStorage storage;
    GritRange range;
    bool shared;
} GritPalette;

/* In the order of their letters, `!csbgr`. */
typedef enum { TYPE_NONE, TYPE_C, TYPE_ASM, TYPE_BINARY, TYPE_GBFS, TYPE_GRF } GritFileType;

typedef struct {
    GritFileType type;
    bool as_grf, append, header, verbose;
    bool omits_bin;         /* from the names of binary files */
    const char *own_folder; /* for what the images do not share; NULL unless given */
    const char *path, *symbol, *shared_path, *shared_symbol, *tileset; /* NULL unless given */
} GritOutput;

typedef struct {
    GritGraphics graphics;
    GritMap map;
    GritPalette palette;
    GritOutput output;
    bool exact; /* grit's bytes, even where they lose art */
} GritOptions;

/* Takes what it can from any flags; `grit_options_check` then refuses what cannot be done. */
GritOptions grit_options_read(const GritFlags *flags);

/* The entries that -ps, -pe and -pn choose of a palette of `size`, as a start and a length. */
GritRange grit_palette_range(const GritOptions *options, int size);

/* Fills in the end and the length. A range that runs backwards is turned round. */
GritRange grit_settle_range(GritRange range, int usual_end);

static inline bool grit_has_map(const GritOptions *options, int depth) {
    return options->map.storage.wanted && depth <= 8 && options->graphics.alpha_bits == 0;
}

static inline bool grit_has_metatiles(const GritGraphics *graphics) {
    return graphics->meta.width > 1 || graphics->meta.height > 1;
}

/* In pixels; it fits once the options are checked. */
static inline Size grit_metatile_size(const GritGraphics *graphics) {
    return (Size){graphics->tile.width * graphics->meta.width,
                  graphics->tile.height * graphics->meta.height};
}

#endif
