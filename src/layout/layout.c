#include "layout/layout.h"

#include "base/intern.h"
#include "layout/blocks.h"

typedef struct {
    Arena *scratch;
    const Sheet *sheet;
    const Cut *cuts;
    SpritePlan *plans;
    Blocks blocks;
    /* The chunks that sprites may share, by OBJ size and depth, and the block of each. */
    struct {
        InternTable pixels;
        Ints blocks;
    } shared[MAX_OBJ_SIZES][2];
} Planner;

static Block resident_block(const Sheet *sheet, int sprite, Size size, int tiles) {
    return (Block){.sprite = sprite,
                   .size = size,
                   .tiles = tiles,
                   .deep = sheet->sprites[sprite].style.bpp > sheet->target->bpp};
}

/* The block that holds an equal chunk, or else the number that the next new block will get. */
static int shared_block(Planner *planner, Chunk chunk, bool deep) {
    int size = target_obj_size_index(planner->sheet->target, chunk.size);
    InternTable *pixels = &planner->shared[size][deep].pixels;
    Ints *blocks = &planner->shared[size][deep].blocks;
    pixels->arena = planner->scratch;
    int number =
        intern_add(pixels, (Bytes){chunk.slots, (size_t)(chunk.size.width * chunk.size.height)});
    if (number == blocks->count) {
        LIST_PUSH(planner->scratch, blocks, planner->blocks.count);
    }
    return blocks->items[number];
}

static void plan_apart(Planner *planner, int sprite) {
    const Sheet *sheet = planner->sheet;
    const SpriteSpec *spec = &sheet->sprites[sprite];
    const Cut *cut = &planner->cuts[sprite];
    bool shares = spec->dedup != DEDUP_NONE && sheet->sprite_count > 1;
    for (int i = 0; i < cut->chunk_count; i++) {
        Size size = chunk_extent(sheet, cut->chunks[i].size, spec->style.bpp);
        Block block = resident_block(sheet, sprite, size, size_area(size));
        int number =
            shares ? shared_block(planner, cut->chunks[i], block.deep) : planner->blocks.count;
        if (number == planner->blocks.count) {
            LIST_PUSH(planner->scratch, &planner->blocks, block);
        }
        planner->plans[sprite].homes[i] = (Home){number, 0};
    }
}

/* In order: one run of tiles, or in 2D mapping rows of `per_row` chunks, which are equally large.
 */
static void plan_together(Planner *planner, int sprite, int per_row) {
    const Sheet *sheet = planner->sheet;
    const Cut *cut = &planner->cuts[sprite];
    Block block = resident_block(sheet, sprite, (Size){0, 1}, 0);
    Point at = {0, 0};
    for (int i = 0; i < cut->chunk_count; i++) {
        Size size = chunk_extent(sheet, cut->chunks[i].size, sheet->sprites[sprite].style.bpp);
        if (i && i % per_row == 0) {
            at = (Point){0, at.y + size.height};
        }
        planner->plans[sprite].homes[i] =
            (Home){planner->blocks.count, at.y * sheet->target->grid_columns + at.x};
        at.x += size.width;
        block.size = (Size){max_int(block.size.width, at.x), at.y + size.height};
        block.tiles += size_area(size);
    }
    LIST_PUSH(planner->scratch, &planner->blocks, block);
}

/* How many chunks go in a row if they must stay together; otherwise 0. In 2D mapping frames have a
 * stride only if they are one tile high, or all fit side by side or one under another. */
static int chunks_per_row(const Sheet *sheet, const SpriteSpec *spec, const Cut *cut) {
    bool wants_stride = !cut->tight && spec->dedup == DEDUP_NONE;
    if (!wants_stride || sheet->mapping == MAPPING_1D) {
        return wants_stride || sheet->relocatable ? cut->chunk_count : 0;
    }
    Size size = chunk_extent(sheet, cut->chunks[0].size, spec->style.bpp);
    int columns = sheet->target->grid_columns;
    if (size.height == 1 || size.width * cut->chunk_count <= columns) {
        return columns / size.width;
    }
    return size.height * cut->chunk_count <= whole_rows(sheet);
}

static void plan_sprite(Planner *planner, int sprite) {
    const Sheet *sheet = planner->sheet;
    const SpriteSpec *spec = &sheet->sprites[sprite];
    const Cut *cut = &planner->cuts[sprite];
    SpritePlan *plan = &planner->plans[sprite];
    plan->first_block = planner->blocks.count;
    if (spec->streamed) {
        plan->offsets = ARENA_NEW(planner->scratch, int, cut->piece_count);
        Block slot = plan_slot(planner->scratch, sheet, sprite, cut, plan->offsets);
        for (int i = 0; i < spec->instances && slot.tiles; i++) {
            LIST_PUSH(planner->scratch, &planner->blocks, slot);
        }
    } else if (cut->chunk_count) {
        plan->homes = ARENA_NEW(planner->scratch, Home, cut->chunk_count);
        int per_row = chunks_per_row(sheet, spec, cut);
        if (per_row) {
            plan_together(planner, sprite, per_row);
        } else {
            plan_apart(planner, sprite);
        }
    }
}

static void finish_streamed(Arena *arena, const Planner *planner, int sprite, VramImage *image,
                            SpriteLayout *out) {
    const SpriteSpec *spec = &planner->sheet->sprites[sprite];
    const Cut *cut = &planner->cuts[sprite];
    const SpritePlan *plan = &planner->plans[sprite];
    int *instance_tiles = ARENA_NEW(arena, int, spec->instances);
    for (int i = 0; i < spec->instances; i++) {
        instance_tiles[i] = cut->piece_count ? planner->blocks.items[plan->first_block + i].tile
                                             : planner->sheet->tile_base;
    }
    int *piece_tiles = ARENA_NEW(arena, int, cut->piece_count);
    Span *frames = ARENA_NEW(arena, Span, cut->frame_count);
    for (int frame = 0; frame < cut->frame_count; frame++) {
        Span span = cut->frames[frame];
        for (int i = span.first; i < span.first + span.count; i++) {
            piece_tiles[i] = instance_tiles[0] + plan->offsets[i];
            vram_image_draw(image, cut->chunks[cut->pieces[i].chunk], spec->style.bpp,
                            piece_tiles[i]);
        }
        frames[frame] = vram_image_flush(image, arena, &out->transfers);
    }
    out->piece_tiles = piece_tiles;
    out->frames = frames;
    out->first_tile = instance_tiles[0];
    out->tile_count = cut->piece_count ? planner->blocks.items[plan->first_block].tiles : 0;
    out->instance_tiles = instance_tiles;
}

/* Nonzero if every frame is the first one's OBJs, unflipped, that many tiles further on. */
static int find_stride(const Sheet *sheet, const SpriteSpec *spec, const Cut *cut,
                       const SpriteLayout *layout) {
    int count = cut->frames[0].count;
    if (cut->tight || !count || cut->piece_count != count * cut->frame_count ||
        layout->piece_tiles[0] != layout->first_tile) {
        return 0;
    }
    int step = cut->piece_count > 1
                   ? layout->piece_tiles[1] - layout->first_tile
                   : chunk_extent(sheet, cut->chunks[0].size, spec->style.bpp).width;
    for (int i = 0; i < cut->piece_count; i++) {
        const Piece *piece = &cut->pieces[i];
        const Piece *model = &cut->pieces[i % count];
        if (cut->frames[i / count].count != count || piece->flip_x || piece->flip_y ||
            piece->x != model->x || piece->y != model->y ||
            layout->piece_tiles[i] != layout->first_tile + i * step) {
            return 0;
        }
    }
    return count * step;
}

static void finish_resident(Arena *arena, const Planner *planner, int sprite, VramImage *image,
                            SpriteLayout *out) {
    const Sheet *sheet = planner->sheet;
    const SpriteSpec *spec = &sheet->sprites[sprite];
    const Cut *cut = &planner->cuts[sprite];
    const Home *homes = planner->plans[sprite].homes;
    int *chunk_tiles = ARENA_NEW(planner->scratch, int, cut->chunk_count);
    out->first_tile = sheet->tile_base;
    for (int i = 0; i < cut->chunk_count; i++) {
        chunk_tiles[i] = planner->blocks.items[homes[i].block].tile + homes[i].offset;
        vram_image_draw(image, cut->chunks[i], spec->style.bpp, chunk_tiles[i]);
        out->first_tile = i ? min_int(out->first_tile, chunk_tiles[i]) : chunk_tiles[i];
        out->tile_count += target_obj_tiles(sheet->target, cut->chunks[i].size, spec->style.bpp);
    }
    int *piece_tiles = ARENA_NEW(arena, int, cut->piece_count);
    for (int i = 0; i < cut->piece_count; i++) {
        piece_tiles[i] = chunk_tiles[cut->pieces[i].chunk];
    }
    out->piece_tiles = piece_tiles;
    out->frame_stride = find_stride(sheet, spec, cut, out);
}

/* A clear tile where 8bpp alignment left a gap is cheaper than one more upload. */
static void pad_gaps(const Planner *planner, VramImage *image) {
    bool *starts_slot = ARENA_NEW(planner->scratch, bool, planner->sheet->target->tile_count);
    for (int i = 0; i < planner->blocks.count; i++) {
        starts_slot[planner->blocks.items[i].tile] = planner->blocks.items[i].slot;
    }
    for (int tile = image->first + 1; tile < image->end - 1; tile++) {
        if (image->drawn[tile - 1] && !image->drawn[tile] && image->drawn[tile + 1] &&
            !starts_slot[tile]) {
            vram_image_pad(image, tile);
        }
    }
}

static void finish(Arena *arena, const Planner *planner, Layout *out) {
    const Sheet *sheet = planner->sheet;
    SpriteLayout *sprites = ARENA_NEW(arena, SpriteLayout, sheet->sprite_count);
    *out = (Layout){.sprites = sprites, .tile_end = sheet->tile_base};
    for (int i = 0; i < planner->blocks.count; i++) {
        const Block *block = &planner->blocks.items[i];
        int last_row = block->tile + (block->size.height - 1) * sheet->target->grid_columns;
        out->tile_end = max_int(out->tile_end, last_row + block->size.width);
        out->tiles_used += block->tiles;
    }
    VramImage image = vram_image_new(planner->scratch, sheet, out->tile_end);
    for (int i = 0; i < sheet->sprite_count; i++) {
        if (sheet->sprites[i].streamed) {
            finish_streamed(arena, planner, i, &image, &sprites[i]);
        }
    }
    for (int i = 0; i < sheet->sprite_count; i++) {
        if (sheet->sprites[i].streamed) {
            continue;
        }
        finish_resident(arena, planner, i, &image, &sprites[i]);
        if (sheet->relocatable) {
            sprites[i].resident = vram_image_flush(&image, arena, &out->transfers);
        }
    }
    if (sheet->mapping == MAPPING_1D) {
        pad_gaps(planner, &image);
    }
    vram_image_flush(&image, arena, &out->transfers);
}

bool layout_sheet(Context *context, const Sheet *sheet, const Cut *cuts, Layout *out) {
    Planner planner = {.scratch = arena_child(context->arena), .sheet = sheet, .cuts = cuts};
    planner.plans = ARENA_NEW(planner.scratch, SpritePlan, sheet->sprite_count);
    for (int sprite = 0; sprite < sheet->sprite_count; sprite++) {
        plan_sprite(&planner, sprite);
    }
    bool fits = place_blocks(planner.scratch, sheet, &planner.blocks) ||
                refuse_sheet(context, sheet, cuts, &planner.blocks);
    if (fits) {
        finish(context->arena, &planner, out);
    }
    arena_free(planner.scratch);
    return fits;
}
