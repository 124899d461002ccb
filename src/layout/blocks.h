/* The steps of layout. Chunks are gathered into blocks, and each block is placed as a whole. */
#ifndef GBASPR_LAYOUT_BLOCKS_H
#define GBASPR_LAYOUT_BLOCKS_H

#include "layout/layout.h"
#include "layout/vram_image.h"

/* A resident chunk, a sprite whose chunks must stay together, or one slot of a streamed sprite. */
typedef struct {
    int sprite; /* the first that uses it */
    Size size;  /* in tile numbers; one row in 1D mapping */
    int tiles;  /* that count as used */
    bool deep;  /* 8bpp, which wants an even tile number */
    bool slot;
    int tile; /* its place, once it has one */
} Block;

typedef LIST(Block) Blocks;

/* Where a resident chunk lies. */
typedef struct {
    int block, offset;
} Home;

/* What is known of a sprite before anything has a place. */
typedef struct {
    Home *homes;     /* resident: one a chunk */
    int first_block; /* streamed: its slots follow one another */
    int *offsets;    /* streamed: of each piece within a slot */
} SpritePlan;

/* The rows of the 2D grid of which the sheet may use every tile. */
static inline int whole_rows(const Sheet *sheet) {
    int columns = sheet->target->grid_columns;
    return sheet->tile_limit / columns - divide_up(sheet->tile_base, columns);
}

/* Finds the slot that holds any one frame, and each piece's offset in it. */
Block plan_slot(Arena *arena, const Sheet *sheet, int sprite, const Cut *cut, int *offsets);

/* Gives every block its `tile`, or returns false. */
bool place_blocks(Arena *arena, const Sheet *sheet, Blocks *blocks);

/* Adds the error for a sheet that does not fit, and yields false. */
bool refuse_sheet(Context *context, const Sheet *sheet, const Cut *cuts, const Blocks *blocks);

#endif
