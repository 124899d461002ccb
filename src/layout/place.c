#include "layout/place.h"

enum {
    MOST_RETRIES = 2000,
    PLACEMENTS_PER_SEARCH = 60000, /* with scenes, whose planner may ask many times */
    MOST_GROUPS = 1 << 17,
};

/* What a 1D layout gives up in order to fit. */
typedef enum { TIDY, SLOTS_FIRST, PACKED, COMPROMISE_COUNT } Compromise;

/* Tidy is: what most scenes hold first, and blocks of the same scenes together, resident ones
 * before slots and in the sheet's order. That makes few uploads. Failing that, the blocks that are
 * hard to place come first: slots by size, then 8bpp. */
static int priority_of(const Block *block, Compromise compromise) {
    if (compromise == TIDY) {
        return (block->scenes->count * MOST_GROUPS - block->group) * 2 - block->slot;
    }
    return block->slot ? 1 + block->size.width : (int)block->deep;
}

static PackItem item_of(const Sheet *sheet, const Block *block, Compromise compromise) {
    const Target *target = sheet->target;
    /* An odd 8bpp tile number works in 1D, but many libraries count in whole 8bpp tiles. */
    bool even = block->deep && compromise != PACKED;
    bool in_one_bank = block->slot || (sheet->relocatable && compromise != PACKED);
    return (PackItem){.size = block->size,
                      .alignment = even ? 2 : target->tile_alignment,
                      .boundary = in_one_bank ? target->tiles_per_vram_bank : MAP_TILES,
                      .scenes = block->scenes,
                      .priority = priority_of(block, compromise)};
}

int place_blocks(Arena *arena, const Sheet *sheet, const Space *space, Blocks *blocks) {
    PackItem *items = ARENA_NEW(arena, PackItem, blocks->count);
    int stuck = 0;
    /* Engines stream most easily to the first VRAM bank. */
    bool slots_first =
        sheet->scene_count && sheet->target->tiles_per_vram_bank < sheet->target->tile_count;
    for (int compromise = slots_first ? SLOTS_FIRST : TIDY;
         compromise < (space->is_grid ? 1 : COMPROMISE_COUNT); compromise++) {
        for (int i = 0; i < blocks->count; i++) {
            items[i] = item_of(sheet, &blocks->items[i], (Compromise)compromise);
        }
        stuck = space->is_grid ? 0 : pack_by_priority(arena, space, items, blocks->count);
        if (stuck == ALL_FIT) {
            break;
        }
    }
    if (stuck != ALL_FIT) {
        int retries = space->is_grid && !sheet->scene_count
                          ? MOST_RETRIES
                          : min_int(MOST_RETRIES, PLACEMENTS_PER_SEARCH / (blocks->count + 1));
        stuck = pack_by_search(arena, space, items, blocks->count, retries);
    }
    for (int i = 0; i < blocks->count; i++) {
        blocks->items[i].tile = items[i].tile;
    }
    return stuck;
}
