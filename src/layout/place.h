/* Finds room for blocks, in either mapping. */
#ifndef GBASPR_LAYOUT_PLACE_H
#define GBASPR_LAYOUT_PLACE_H

#include "layout/packer.h"

/* What is placed as a whole: a resident chunk, a sprite whose chunks must stay together, or one
 * slot of a streamed sprite. */
typedef struct {
    int sprite;         /* the first that uses it */
    const Ints *scenes; /* that hold it, ascending; equal lists are one */
    int group;          /* numbers that list */
    Size size;          /* in tile numbers; one row in 1D mapping */
    int tiles;          /* that count as used */
    bool deep;          /* 8bpp, which wants an even tile number */
    bool slot;
    int tile; /* its place, once it has one */
} Block;

typedef LIST(Block) Blocks;

/* Gives every block its `tile` and returns ALL_FIT, or else returns a block that found no room. */
int place_blocks(Arena *arena, const Sheet *sheet, const Space *space, Blocks *blocks);

#endif
