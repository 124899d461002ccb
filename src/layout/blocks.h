/* Gathers chunks into the blocks that are placed, each shared one once. */
#ifndef GBASPR_LAYOUT_BLOCKS_H
#define GBASPR_LAYOUT_BLOCKS_H

#include "layout/place.h"
#include "model/cut.h"

/* Where a resident chunk lies. */
typedef struct {
    int block, offset;
} Home;

/* What is known of a sprite before anything has a place. */
typedef struct {
    Home *homes;     /* resident: one a chunk */
    int first_block; /* streamed: its slots follow one another */
    int *offsets;    /* streamed: of each piece within a slot */
} SpriteBlocks;

typedef struct {
    Blocks blocks;
    const SpriteBlocks *sprites;
    int group_count;
} SheetBlocks;

/* `cuts` has one entry a sprite, and `taken` one a scene. */
SheetBlocks gather_blocks(Arena *arena, const Sheet *sheet, const Cut *cuts, const TileMap *taken);

#endif
