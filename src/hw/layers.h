/* A console's background layers as a description. */
#ifndef GBASPR_HW_LAYERS_H
#define GBASPR_HW_LAYERS_H

#include "hw/target.h"

enum {
    SCREEN_BLOCK_SIDE = 32, /* in entries */
    VIDEO_MODE_COUNT = 6,

    /* The GBA's background VRAM. */
    BACKGROUND_VRAM_BYTES = 64 << 10,
    CHARACTER_BLOCK_BYTES = 16 << 10,
    SCREEN_BLOCK_BYTES = 2 << 10,
    LARGEST_REGULAR_SIDE = 64, /* in entries, as are the next two */
    SMALLEST_AFFINE_SIDE = 16,
    LARGEST_AFFINE_SIDE = 128,
    AFFINE_TILES = 256,
    FIRST_AFFINE_LAYER = 2, /* which also shows a bitmap */

    /* A Game Boy's backgrounds reach 256 tiles of a VRAM bank, and OBJs the first half of those. */
    SIGNED_TILES = 256,
    SHARED_TILES = 128,
    SIGNED_TILES_ADDRESS = 0x800,
    GAME_BOY_MAPS_ADDRESS = 0x1800,
    GAME_BOY_MAPS = 2,
};

typedef enum {
    ENTRY_ENCODING_GBA, /* a halfword with flips and a bank; a byte where the layer is affine */
    ENTRY_ENCODING_DMG, /* a byte */
    ENTRY_ENCODING_CGB  /* a byte, and one of attributes in the second VRAM bank */
} EntryEncoding;

/* The layers that can be shown together. */
typedef struct {
    int regular, affine;
    int bitmap_bpp; /* 0 in a mode of tiles */
    Size bitmap;
} VideoMode;

typedef struct {
    EntryEncoding entry_encoding;
    Size screen; /* in pixels */
    const VideoMode *modes;
    int mode_count;
    int tile_count; /* that a regular map can name */
    int vram_banks, bank_count;
    bool has_flips, has_priorities;
    bool draws_slot_0; /* so nothing shows through a layer */
    bool shares_obj_tiles;
} Layers;

const Layers *layers_of(const Target *target);

#endif
