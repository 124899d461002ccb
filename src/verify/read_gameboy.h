/* What the GBDK and RGBDS outputs hold alike, under slightly different names. */
#ifndef GBASPR_VERIFY_READ_GAMEBOY_H
#define GBASPR_VERIFY_READ_GAMEBOY_H

#include "verify/read_common.h"

typedef struct {
    const char *format;     /* as `--emit` spells it */
    const char *first_bank; /* the suffix of the constant that says where palettes belong */
    const char *flags;      /* and of the one that shows a resident variant */
    /* It has png2asset's macros, and a DMG's OBJ also names the CGB's palette of that number. */
    bool follows_png2asset;
} GameBoyNames;

/* The sheet's prefix. It fails unless the sheet is for a Game Boy. */
Prefix gameboy_start(Program *program, const GameBoyNames *names);

/* The only sprite of a sheet goes by the sheet's name alone. */
Prefix gameboy_sprite_prefix(const Prefix *sheet, const LinkedSprite *sprite);

/* Loads the sheet's palettes. */
void gameboy_read_palettes(const Prefix *sheet, const GameBoyNames *names);

/* The same for a scene, whose `record` must lead to them. */
void gameboy_read_scene_palettes(const Prefix *sheet, Table record, Linked *scene);

/* Places an OAM entry whose X and Y count from the origin. */
RasterObj gameboy_obj(const Linked *linked, const LinkedSprite *sprite, const uint8_t entry[4]);

/* From a table of `gbaspr_step_t`, and the `values` of the animation's own prefix. */
LinkedAnimation gameboy_animation(const Prefix *own, Table steps, int loop);

/* Once the frames are read: banks, variants, pins, boxes, glyphs and the frames' constants. */
void gameboy_read_extras(const Prefix *prefix, const GameBoyNames *names, LinkedSprite *sprite);

#endif
