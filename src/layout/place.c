/* Finds room for blocks, in either mapping. */
#include <stdlib.h>

#include "layout/blocks.h"
#include "layout/packer.h"

typedef struct {
    const Sheet *sheet;
    bool *taken;
    int lowest_free;
} Line;

/* What a 1D layout gives up in order to fit. */
typedef enum { TIDY, SLOTS_FIRST, PACKED, COMPROMISE_COUNT } Compromise;

static bool place_in_line(Line *line, Block *block, int alignment, bool in_one_bank) {
    int per_bank = line->sheet->target->tiles_per_vram_bank;
    int length = block->size.width;
    int start = round_up(line->lowest_free, alignment);
    for (int at = start; at < start + length;) {
        if (start + length > line->sheet->tile_limit) {
            return false;
        }
        if (line->taken[at]) {
            at = start = round_up(at + 1, alignment);
        } else if (in_one_bank && at > start && at % per_bank == 0) {
            start = at;
        } else {
            at++;
        }
    }
    block->tile = start;
    for (int at = start; at < start + length; at++) {
        line->taken[at] = true;
    }
    while (line->lowest_free < line->sheet->tile_limit && line->taken[line->lowest_free]) {
        line->lowest_free++;
    }
    return true;
}

typedef struct {
    int rank, block;
} Ranked;

static int compare_ranks(const void *left, const void *right) {
    const Ranked *a = left;
    const Ranked *b = right;
    return a->rank != b->rank ? a->rank - b->rank : a->block - b->block;
}

/* Resident tiles come first and in the sheet's order, which makes them one upload. Failing that,
 * the blocks that are hard to place come first: slots by size, then 8bpp. */
static int rank_of(const Block *block, Compromise compromise) {
    if (compromise == TIDY) {
        return block->slot;
    }
    return block->slot ? -1 - block->size.width : -(int)block->deep;
}

static bool place_1d(Arena *arena, const Sheet *sheet, Blocks *blocks, Compromise compromise) {
    const Target *target = sheet->target;
    Ranked *order = ARENA_NEW(arena, Ranked, blocks->count);
    for (int i = 0; i < blocks->count; i++) {
        order[i] = (Ranked){rank_of(&blocks->items[i], compromise), i};
    }
    qsort(order, (size_t)blocks->count, sizeof(Ranked), compare_ranks);
    Line line = {sheet, ARENA_NEW(arena, bool, target->tile_count), sheet->tile_base};
    for (int i = 0; i < blocks->count; i++) {
        Block *block = &blocks->items[order[i].block];
        /* An odd 8bpp tile number works in 1D, but many libraries count in whole 8bpp tiles. */
        int alignment = block->deep && compromise != PACKED ? 2 : target->tile_alignment;
        bool in_one_bank = block->slot || (sheet->relocatable && compromise != PACKED);
        if (!place_in_line(&line, block, alignment, in_one_bank)) {
            return false;
        }
    }
    return true;
}

static bool place_2d(Arena *arena, const Sheet *sheet, Blocks *blocks) {
    GridItem *items = ARENA_NEW(arena, GridItem, blocks->count);
    for (int i = 0; i < blocks->count; i++) {
        const Block *block = &blocks->items[i];
        if (block->size.height > GRID_SIDE) {
            return false;
        }
        items[i] = (GridItem){.size = block->size, .alignment = block->deep ? 2 : 1};
    }
    int columns = sheet->target->grid_columns;
    TileGrid grid = tile_grid((Size){columns, sheet->target->tile_count / columns},
                              sheet->tile_base, sheet->tile_limit);
    if (!pack_grid(arena, &grid, items, blocks->count, GRID_RETRIES)) {
        return false;
    }
    for (int i = 0; i < blocks->count; i++) {
        blocks->items[i].tile = items[i].at.y * columns + items[i].at.x;
    }
    return true;
}

bool place_blocks(Arena *arena, const Sheet *sheet, Blocks *blocks) {
    int room = sheet->tile_limit - sheet->tile_base;
    for (int i = 0; i < blocks->count; i++) {
        room -= blocks->items[i].size.width * blocks->items[i].size.height;
        if (room < 0) {
            return false;
        }
    }
    if (sheet->mapping == MAPPING_2D) {
        return place_2d(arena, sheet, blocks);
    }
    for (int compromise = 0; compromise < COMPROMISE_COUNT; compromise++) {
        if (place_1d(arena, sheet, blocks, (Compromise)compromise)) {
            return true;
        }
    }
    return false;
}
