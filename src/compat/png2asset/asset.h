/* An image as png2asset converts it: every cell of a fixed grid, numbered in the order met. */
#ifndef GBASPR_COMPAT_PNG2ASSET_ASSET_H
#define GBASPR_COMPAT_PNG2ASSET_ASSET_H

#include "art/cell_banks.h"
#include "compat/png2asset/options.h"
#include "tiles/tileset.h"

/* The bits of an OBJ's flags and of a map's attributes. */
enum {
    PROPS_PALETTE = 0x07,
    PROPS_VRAM_BANK = 0x08,
    PROPS_DMG_PALETTE = 0x10,
    PROPS_FLIP_X = 0x20,
    PROPS_FLIP_Y = 0x40,
    PROPS_PRIORITY = 0x80,
};

enum { BYTE_VALUES = 256 };

/* An OBJ, or an entry of the map. */
typedef struct {
    Point corner; /* in the image */
    int tile;     /* of the asset's, or past them for an entity */
    int props;
    bool is_entity;
} AssetCell;

typedef struct {
    Point corner;
    int first_cell, cell_count;
} AssetFrame;

typedef struct {
    const AssetOptions *options;
    Size size, frame;
    Rect pivot;
    CellBanks banks;        /* no more than `max_palettes` */
    const uint8_t *indices; /* into those */

    /* Those of the source tilesets come first. Where a map has no attributes, tiles differ by bank
     * too, and each of their pixels is an index; otherwise it is a slot. */
    TileSet tiles;
    int source_tile_count, source_bank_count;

    LIST(AssetCell) cells;
    LIST(AssetFrame) frames; /* a map has one */
    int last_bank;           /* that a cell draws from */
    bool shows_art;          /* no limit of png2asset's output makes the picture wrong */
} Asset;

bool asset_convert(Workspace *workspace, const AssetOptions *options, Asset *out);

/* A cell's pixel as png2asset reads it: past the end of a row comes the next. */
int asset_index_at(const Asset *asset, int x, int y);

/* Of the asset's own tiles, in units of a cell. */
static inline int asset_new_tiles(const Asset *asset) {
    return asset->tiles.count - asset->source_tile_count;
}

/* A struct must have every palette; without one, the source tilesets' are left to their files. */
static inline int asset_first_own_bank(const Asset *asset) {
    return asset->options->as_structs ? 0 : asset->source_bank_count;
}

static inline bool asset_has_tiles(const Asset *asset) {
    return asset->options->source_tilesets.count ? asset_new_tiles(asset) > 0
                                                 : !asset->options->no_tiles;
}

#endif
