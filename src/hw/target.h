/* A console as a description: all that the algorithms may know about it. */
#ifndef GBASPR_HW_TARGET_H
#define GBASPR_HW_TARGET_H

#include "base/numbers.h"
#include "base/rgb.h"

enum {
    TILE_SIDE = 8,
    MAX_OBJ_SIDE = 64,
    MAX_OBJ_SIZES = 12,
    MAX_BANKS = 16,
    MAX_OAM_ENTRIES = 128,
    /* One tick is one screen refresh: 280,896 cycles of a 2^24 Hz clock, or 59.7275 Hz. */
    CYCLES_PER_TICK = 280896,
    CYCLES_PER_SECOND = 1 << 24,
};

typedef enum { CONSOLE_GBA, CONSOLE_GB, CONSOLE_GBC } Console;

/* Consoles of one family run the same programs, so they share engines and source formats. */
typedef enum { FAMILY_GBA, FAMILY_GAME_BOY } ConsoleFamily;

typedef enum {
    TILE_ENCODING_LINEAR, /* pixel after pixel, in a nibble or a byte each */
    TILE_ENCODING_PLANAR  /* each row as two bit planes */
} TileEncoding;

typedef enum { OAM_ENCODING_GBA, OAM_ENCODING_DMG, OAM_ENCODING_CGB } OamEncoding;

typedef enum {
    BANK_ENCODING_RGB555,  /* a halfword a slot */
    BANK_ENCODING_REGISTER /* a byte a bank, with two bits of shade a slot */
} BankEncoding;

typedef struct {
    Console console;      /* only the verifier may ask, to choose its own description */
    ConsoleFamily family; /* only emitters may ask */
    const char *name;
    TileEncoding tile_encoding;
    OamEncoding oam_encoding;
    BankEncoding bank_encoding;

    const Size *obj_sizes;
    int obj_size_count;
    int oam_entries, oam_entry_bytes;
    int default_max_objs;
    int objs_per_line;   /* 0 where a line is limited by `cycles_per_line` instead */
    int cycles_per_line; /* 0 where it is limited by `objs_per_line` */
    int vblank_cycles;   /* of the CPU; on a Game Boy, machine cycles at single speed */

    int tile_bytes; /* the unit of tile numbers; a tile at twice `bpp` takes two */
    int tile_count, tiles_per_vram_bank;
    int tile_alignment;    /* of an OBJ's first tile in 1D mapping */
    int grid_columns;      /* of VRAM in 2D mapping; 0 if there is no such mapping */
    int bitmap_first_tile; /* the lowest OBJ tile in the bitmap modes; 0 without such modes */

    int bpp, max_bpp;
    int bank_count, bank_size; /* a bank's size counts its transparent slot 0 */
    int default_banks;         /* that one sprite may use */
    int shade_count;           /* 0 on a colour screen */

    bool has_effects; /* priority, mode, mosaic and affine */
    bool has_behind_bg, has_compression;
} Target;

/* `obj_height` is 8 or 16, and matters on the Game Boy only. */
const Target *target_get(Console console, int obj_height);
bool target_has_obj_size(const Target *target, Size size);

/* The place of `size` among `obj_sizes`, or -1. */
int target_obj_size_index(const Target *target, Size size);

/* The smallest OBJ that holds `size`; zero if there is none. */
Size target_smallest_obj(const Target *target, Size size);

/* How many tile numbers an OBJ takes. */
int target_obj_tiles(const Target *target, Size size, int bpp);

/* The grey that stands for a DMG shade, where 0 is the lightest and 3 the darkest. */
Rgb555 shade_color(int shade);

#endif
