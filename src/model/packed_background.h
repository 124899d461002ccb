/* Packed backgrounds: their bytes, their places in video memory, and the registers that show them.
 * A background has one place in all its scenes; only its layer and priority depend on the scene. */
#ifndef GBASPR_MODEL_PACKED_BACKGROUND_H
#define GBASPR_MODEL_PACKED_BACKGROUND_H

#include "model/background.h"

enum {
    MAX_BACKGROUND_LAYERS = 4,
    MAX_VRAM_BANKS = 2,
    REDUCED_CLEAR = 0x8000, /* in place of an Rgb555 */
};

/* A stretch of `PackedBackgrounds.blob`. It is absent if `bytes` is 0. The offset is a multiple of
 * four, and backgrounds with one `tileset` name the same tiles and palette. */
typedef struct {
    int offset, bytes, unpacked_bytes;
    Compression compression; /* never COMPRESSION_BEST */
} BackgroundPart;

/* Tiles that are copied to one address. */
typedef struct {
    BackgroundPart part;
    int count;
    /* The number by which a map names the first. The Game Boy's LCDC bit 4 is always clear, so
     * there numbers run on from 255 to 0 as addresses rise from $8800 to $97FF. */
    int first;
    int address; /* in bytes from the start of VRAM, or of its bank */
} TileRun;

typedef enum {
    MAP_ROWS,
    MAP_BLOCKS, /* screen blocks of 32x32 entries, in reading order */
} MapOrder;

/* Tiles that change together. `data` holds `tile_count` tiles for each step, uncompressed; a step
 * is shown by copying its tiles to `address`. The tile runs hold the first step. */
typedef struct {
    int address, vram_bank, tile_count;
    Ints ticks; /* of each step */
    BackgroundPart data;
} TileAnimation;

typedef enum {
    CELL_FITS,
    CELL_CROWDED, /* it has more colours than a bank */
    CELL_HOMELESS /* no bank has its colours, or room for them */
} CellFit;

typedef struct {
    const BackgroundSpec *spec;
    const BackgroundArt *art;

    /* One for each VRAM bank, of which only the Game Boy Color has a second. A bitmap has its
     * pixels in the first: whole rows of the video mode's width, as many as the art has, with
     * `count`, `first` and `address` 0. */
    TileRun tiles[MAX_VRAM_BANKS];
    int tile_count; /* of both */
    LIST(TileAnimation) animations;

    /* `columns` by `rows` hardware entries; or with `metatile`, that many numbers of metatiles, in
     * rows. A bitmap has no map. Entries beyond the art are clear, unless the art fills the screen
     * and has no clear tile: then they repeat it. */
    BackgroundPart map;
    int columns, rows;
    MapOrder order;
    int entry_bytes;          /* 2 for a regular GBA background, and otherwise 1 */
    BackgroundPart metatiles; /* the hardware entries of each, row by row */
    int metatile_count;
    int metatile_number_bytes; /* 1 for up to 256 metatiles, and otherwise 2; 0 without any */
    BackgroundPart attributes; /* Game Boy Color: a byte for each hardware entry, in their order */

    /* The hardware's map: its size in entries, or a bitmap's in pixels, and where it lies. */
    Size screen;
    int map_address; /* in bytes from the start of VRAM */
    /* The stored map is larger than `screen`, or is of metatiles, so a game copies the part in
     * view. It is then in rows, and neither it nor its metatiles or attributes are compressed.
     * Otherwise it is as large as `screen` on the GBA, and as the art on a Game Boy. */
    bool streamed;
    int character_block, screen_block; /* GBA; on a Game Boy the latter is 0 at $9800, or 1 */

    /* Whole banks, never compressed; on the `gb` target one byte, BGP. */
    BackgroundPart palette;
    int first_bank, bank_count;
    const int *pin_indices; /* where each of the spec's pins lies in palette RAM */

    /* What the screen must show, laid out as the art's `picture` and `steps`; NULL where that is
     * the art itself at five bits. On a screen of shades they are never NULL, and hold
     * `shade_color`s. On a Game Boy a clear pixel has colour 0 of its tile's bank, and in a bitmap
     * of colours it is black. */
    const Rgb555 *reduced_picture, *reduced_steps;
    bool lossy;
    const uint8_t *misfits; /* a CellFit for each 8x8 cell of the art; NULL if all fit */
    int source_colors, drawn_colors;
} PackedBackground;

/* Shared tiles and banks count for the first background that has them. */
int background_stored_bytes(const PackedBackground *item, bool owns_tiles);

typedef struct {
    int background; /* of the sheet's */
    int layer;      /* BG0 to BG3; on a Game Boy 0 is the background and 1 the window */
    int priority;
    unsigned control; /* BGxCNT; 0 on a Game Boy */
} DisplayLayer;

/* The backgrounds that are shown together. */
typedef struct {
    DisplayLayer layers[MAX_BACKGROUND_LAYERS]; /* front to back */
    int layer_count;
    int video_mode;
    /* DISPCNT or LCDC: the mode, these layers, and the sheet's OBJs with their mapping or size. */
    unsigned control;
    Rgb555 backdrop; /* GBA: written to colour 0 after the backgrounds' palettes */
    /* Game Boy: how many OBJ tiles at the top of each VRAM bank the backgrounds take. */
    int obj_tiles_taken[MAX_VRAM_BANKS];
} Display;

/* All zeros for a sheet without backgrounds. */
typedef struct {
    const PackedBackground *items; /* parallel to the sheet's */
    int count;
    const Display *displays; /* one a scene, or one for a sheet without scenes */
    int display_count;
    Bytes blob; /* NAME.bg.bin */
} PackedBackgrounds;

static inline Bytes background_bytes(const PackedBackgrounds *all, BackgroundPart part) {
    return part.bytes ? (Bytes){all->blob.data + part.offset, (size_t)part.bytes} : (Bytes){0};
}

#endif
