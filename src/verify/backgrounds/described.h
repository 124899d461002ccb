/* The backgrounds of a `Linked`: what a game copies to video memory for them, once unpacked, and
 * what it writes to the registers. */
#ifndef GBASPR_VERIFY_BACKGROUNDS_DESCRIBED_H
#define GBASPR_VERIFY_BACKGROUNDS_DESCRIBED_H

#include "model/packed_background.h"
#include "verify/reading.h"

/* Bytes, and where they go from the start of VRAM or of its bank. */
typedef struct {
    Bytes data;
    int address;
} LinkedTiles;

typedef struct {
    int address, vram_bank, step_bytes;
    Bytes data; /* `step_bytes` for each step */
    const int *ticks;
    int step_count;
} LinkedTileAnimation;

typedef struct LinkedBackground {
    const BackgroundSpec *spec;
    const BackgroundArt *art;
    const Rgb555 *reduced_picture, *reduced_steps; /* as in `PackedBackground` */
    bool lossy;

    Size size;
    LinkedTiles tiles[MAX_VRAM_BANKS]; /* a bitmap's pixels are in the first */
    LIST(LinkedTileAnimation) animations;
    int character_block;

    Bytes map, metatiles, attributes;
    int columns, rows; /* of `map` */
    bool in_blocks;
    int number_bytes; /* of a metatile's number; 0 without metatiles */
    Size screen;      /* the hardware's map in entries, or a bitmap's in pixels */
    int map_address;
    bool streamed;

    int bank;
    Bytes palette; /* whole banks, or BGP */
    int *pins;     /* indices into background palette RAM, or NOT_LINKED */
} LinkedBackground;

typedef struct {
    int background, layer;
    unsigned control; /* BGxCNT */
} LinkedLayer;

typedef struct LinkedDisplay {
    LinkedLayer layers[MAX_BACKGROUND_LAYERS]; /* front to back */
    int layer_count;
    unsigned control; /* DISPCNT or LCDC */
    int backdrop;
} LinkedDisplay;

/* Gives the description backgrounds [first, first + count) of the sheet, with empty tables. */
void described_backgrounds_start(Reading *reading, int first, int count);

/* The same for a display for each scene, or for a sheet without scenes. */
void described_displays_start(Reading *reading);

/* A part of the background, as it reaches VRAM. `what` names it in a message. */
Bytes described_unpack(Reading *reading, const LinkedBackground *background, const char *what,
                       Bytes stored, StreamKind stream);

int described_entry_bytes(const Linked *linked, const LinkedBackground *background);

/* In 8x8 cells; one by one without the key. */
Size described_metatile(const LinkedBackground *background);

/* Where the Game Boy finds the tile of this number while LCDC bit 4 is clear. */
int signed_tile_address(int number);

#endif
