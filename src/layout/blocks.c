#include "layout/blocks.h"

#include "base/intern.h"
#include "layout/slot.h"
#include "layout/vram_image.h"
#include "model/scenes.h"

typedef struct {
    Arena *scratch;
    const Sheet *sheet;
    const Cut *cuts;
    SpriteBlocks *sprites;
    Blocks blocks;
    InternTable group_keys;
    LIST(const Ints *) groups;
    /* The chunks that sprites may share, by OBJ size and depth, and the blocks that hold each. */
    struct {
        InternTable pixels;
        LIST(Ints) blocks;
    } shared[MAX_OBJ_SIZES][2];
    /* Of the sprite in hand: */
    int group;
    TileMap taken;
} Planner;

/* Numbers the list of the scenes that reserve more than `slot` slots. All reserve one. */
static int group_of(Planner *planner, const Appearances *appearances, int slot) {
    Ints *scenes = ARENA_NEW(planner->scratch, Ints, 1);
    for (int i = 0; i < appearances->count; i++) {
        if (!slot || appearances->items[i].slots > slot) {
            LIST_PUSH(planner->scratch, scenes, appearances->items[i].scene);
        }
    }
    Bytes key = {(const uint8_t *)scenes->items, (size_t)scenes->count * sizeof(int)};
    int group = intern_add(&planner->group_keys, key);
    if (group == planner->groups.count) {
        LIST_PUSH(planner->scratch, &planner->groups, scenes);
    }
    return group;
}

static Block new_block(const Planner *planner, int sprite, int group, Size size) {
    const Sheet *sheet = planner->sheet;
    return (Block){.sprite = sprite,
                   .scenes = planner->groups.items[group],
                   .group = group,
                   .size = size,
                   .tiles = size_area(size),
                   .deep = sheet->sprites[sprite].style.bpp > sheet->target->bpp};
}

static bool holds_all(const Ints *scenes, const Ints *some) {
    int found = 0;
    for (int i = 0; i < scenes->count && found < some->count; i++) {
        found += scenes->items[i] == some->items[found];
    }
    return found == some->count;
}

/* The block that holds an equal chunk, or else the number that `wanted` will get. The scenes of one
 * must be among the other's, so that sharing never ties scenes together that were not. */
static int shared_block(Planner *planner, Chunk chunk, const Block *wanted) {
    int size = target_obj_size_index(planner->sheet->target, chunk.size);
    InternTable *pixels = &planner->shared[size][wanted->deep].pixels;
    pixels->arena = planner->scratch;
    int number = intern_add(pixels, (Bytes){chunk.slots, (size_t)size_area(chunk.size)});
    if (number == planner->shared[size][wanted->deep].blocks.count) {
        LIST_PUSH(planner->scratch, &planner->shared[size][wanted->deep].blocks, (Ints){0});
    }
    Ints *holders = &planner->shared[size][wanted->deep].blocks.items[number];
    for (int i = 0; i < holders->count; i++) {
        Block *holder = &planner->blocks.items[holders->items[i]];
        if (holds_all(wanted->scenes, holder->scenes)) {
            holder->scenes = wanted->scenes;
            holder->group = wanted->group;
        }
        if (holds_all(holder->scenes, wanted->scenes)) {
            return holders->items[i];
        }
    }
    LIST_PUSH(planner->scratch, holders, planner->blocks.count);
    return planner->blocks.count;
}

static void plan_apart(Planner *planner, int sprite) {
    const Sheet *sheet = planner->sheet;
    const SpriteSpec *spec = &sheet->sprites[sprite];
    const Cut *cut = &planner->cuts[sprite];
    bool shares = spec->dedup != DEDUP_NONE && sheet->sprite_count > 1;
    for (int i = 0; i < cut->chunk_count; i++) {
        Size size = chunk_extent(sheet, cut->chunks[i].size, spec->style.bpp);
        Block block = new_block(planner, sprite, planner->group, size);
        int number = shares ? shared_block(planner, cut->chunks[i], &block) : planner->blocks.count;
        if (number == planner->blocks.count) {
            LIST_PUSH(planner->scratch, &planner->blocks, block);
        }
        planner->sprites[sprite].homes[i] = (Home){number, 0};
    }
}

/* In order: one run of tiles, or in 2D mapping rows of `per_row` chunks, which are equally large.
 */
static void plan_together(Planner *planner, int sprite, int per_row) {
    const Sheet *sheet = planner->sheet;
    const Cut *cut = &planner->cuts[sprite];
    Block block = new_block(planner, sprite, planner->group, (Size){0, 1});
    Point at = {0, 0};
    for (int i = 0; i < cut->chunk_count; i++) {
        Size size = chunk_extent(sheet, cut->chunks[i].size, sheet->sprites[sprite].style.bpp);
        if (i && i % per_row == 0) {
            at = (Point){0, at.y + size.height};
        }
        planner->sprites[sprite].homes[i] =
            (Home){planner->blocks.count, at.y * sheet->target->grid_columns + at.x};
        at.x += size.width;
        block.size = (Size){max_int(block.size.width, at.x), at.y + size.height};
        block.tiles += size_area(size);
    }
    LIST_PUSH(planner->scratch, &planner->blocks, block);
}

/* How many chunks go in a row if they must stay together; otherwise 0. In 2D mapping frames have a
 * stride only if they are one tile high, or all fit side by side or one under another. */
static int chunks_per_row(const Planner *planner, const SpriteSpec *spec, const Cut *cut) {
    const Sheet *sheet = planner->sheet;
    bool wants_stride = !cut->tight && spec->dedup == DEDUP_NONE;
    if (!wants_stride || sheet->mapping == MAPPING_1D) {
        return wants_stride || sheet->relocatable ? cut->chunk_count : 0;
    }
    Size size = chunk_extent(sheet, cut->chunks[0].size, spec->style.bpp);
    int columns = sheet->target->grid_columns;
    if (size.height == 1 || size.width * cut->chunk_count <= columns) {
        return columns / size.width;
    }
    return size.height * cut->chunk_count <= tile_map_free_rows(&planner->taken, columns);
}

static void plan_slots(Planner *planner, int sprite, const Appearances *appearances) {
    const SpriteSpec *spec = &planner->sheet->sprites[sprite];
    const Cut *cut = &planner->cuts[sprite];
    int *offsets = ARENA_NEW(planner->scratch, int, cut->piece_count);
    planner->sprites[sprite].offsets = offsets;
    Size size = plan_slot(planner->scratch, planner->sheet, spec, cut, &planner->taken, offsets);
    for (int i = 0; i < spec->instances && size.width; i++) {
        Block slot = new_block(planner, sprite, group_of(planner, appearances, i), size);
        slot.slot = true;
        LIST_PUSH(planner->scratch, &planner->blocks, slot);
    }
}

static void plan_sprite(Planner *planner, int sprite, const Appearances *appearances) {
    const SpriteSpec *spec = &planner->sheet->sprites[sprite];
    const Cut *cut = &planner->cuts[sprite];
    planner->sprites[sprite].first_block = planner->blocks.count;
    planner->group = group_of(planner, appearances, 0);
    if (spec->streamed) {
        plan_slots(planner, sprite, appearances);
    } else if (cut->chunk_count) {
        planner->sprites[sprite].homes = ARENA_NEW(planner->scratch, Home, cut->chunk_count);
        int per_row = chunks_per_row(planner, spec, cut);
        if (per_row) {
            plan_together(planner, sprite, per_row);
        } else {
            plan_apart(planner, sprite);
        }
    }
}

SheetBlocks gather_blocks(Arena *arena, const Sheet *sheet, const Cut *cuts, const TileMap *taken) {
    Planner planner = {.scratch = arena,
                       .sheet = sheet,
                       .cuts = cuts,
                       .sprites = ARENA_NEW(arena, SpriteBlocks, sheet->sprite_count),
                       .group_keys.arena = arena};
    const Appearances *appearances = sheet_appearances(arena, sheet);
    for (int sprite = 0; sprite < sheet->sprite_count; sprite++) {
        planner.taken = (TileMap){0};
        for (int i = 0; i < appearances[sprite].count; i++) {
            tile_map_add(&planner.taken, &taken[appearances[sprite].items[i].scene]);
        }
        plan_sprite(&planner, sprite, &appearances[sprite]);
    }
    return (SheetBlocks){planner.blocks, planner.sprites, planner.groups.count};
}
