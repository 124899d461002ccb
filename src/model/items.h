/* Sprites as Butano takes them: whole frames and palettes, which it places itself. */
#ifndef GBASPR_MODEL_ITEMS_H
#define GBASPR_MODEL_ITEMS_H

#include "model/packed.h"

/* The nth OBJ of every frame, which is one `bn::sprite_item`. */
typedef struct {
    Bytes tiles;             /* for each frame in turn */
    Bytes stored;            /* what a game links: the tiles, or their stream */
    Compression compression; /* none, or one of the BIOS's */
} ItemPart;

typedef struct {
    PackedSprite sprite; /* only its spec, art, reduced, banks, cut and frame count */
    const Rgb555 *ram;   /* the palette that its banks count in */
    int color_count;     /* of each part's palette */
    int palette_number;  /* at 8bpp, equal for the sprites that have one palette; below their count
                          */
    const ItemPart *parts;
    int part_count;
} Item;

typedef struct {
    const Sheet *sheet;
    const Item *items; /* one a sprite, as are these two, which verification takes */
    const Reduced *reduced;
    const int *palette_numbers;
    PackedBackgrounds backgrounds;
} Items;

#endif
