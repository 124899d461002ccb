#include "layout/layout.h"

#include "layout/blocks.h"
#include "layout/vram_image.h"
#include "model/scenes.h"

/* A resident chunk in its place. */
typedef struct {
    Chunk chunk;
    int bpp, tile;
} Placed;

/* The resident chunks that the same scenes hold. */
typedef struct {
    const Ints *scenes;
    LIST(Placed) chunks;
} Group;

typedef struct {
    Arena *scratch;
    const Sheet *sheet;
    const Cut *cuts;
    const TileMap *taken;
    Blocks blocks;
    const SpriteBlocks *sprites;
    Group *groups;
    int group_count;
} Planner;

static void finish_streamed(Arena *arena, const Planner *planner, int sprite, VramImage *image,
                            SpriteLayout *out) {
    const SpriteSpec *spec = &planner->sheet->sprites[sprite];
    const Cut *cut = &planner->cuts[sprite];
    const SpriteBlocks *plan = &planner->sprites[sprite];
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

static void finish_resident(Arena *arena, const Planner *planner, int sprite, SpriteLayout *out) {
    const Sheet *sheet = planner->sheet;
    const SpriteSpec *spec = &sheet->sprites[sprite];
    const Cut *cut = &planner->cuts[sprite];
    const Home *homes = planner->sprites[sprite].homes;
    int *chunk_tiles = ARENA_NEW(planner->scratch, int, cut->chunk_count);
    out->first_tile = sheet->tile_base;
    for (int i = 0; i < cut->chunk_count; i++) {
        const Block *block = &planner->blocks.items[homes[i].block];
        Group *group = &planner->groups[block->group];
        chunk_tiles[i] = block->tile + homes[i].offset;
        group->scenes = block->scenes;
        LIST_PUSH(planner->scratch, &group->chunks,
                  (Placed){cut->chunks[i], spec->style.bpp, chunk_tiles[i]});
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

/* Each group's tiles are transfers of their own, so that they are stored once for all its scenes.
 */
static Span flush_group(Arena *arena, const Planner *planner, Group *group, VramImage *image,
                        Layout *out) {
    const Sheet *sheet = planner->sheet;
    for (int i = 0; i < group->chunks.count; i++) {
        const Placed *placed = &group->chunks.items[i];
        vram_image_draw(image, placed->chunk, placed->bpp, placed->tile);
    }
    group->chunks.count = 0;
    if (sheet->mapping == MAPPING_1D && !sheet->relocatable && scenes_or_one(sheet) == 1) {
        pad_gaps(planner, image);
    }
    return vram_image_flush(image, arena, &out->transfers);
}

static SceneLayout *measure_scenes(Arena *arena, const Planner *planner, Layout *out) {
    const Sheet *sheet = planner->sheet;
    SceneLayout *scenes = ARENA_NEW(arena, SceneLayout, scenes_or_one(sheet));
    for (int i = 0; i < scenes_or_one(sheet); i++) {
        scenes[i].tile_room = tile_map_free_tiles(&planner->taken[i]);
    }
    out->tile_end = sheet->tile_base;
    for (int i = 0; i < planner->blocks.count; i++) {
        const Block *block = &planner->blocks.items[i];
        int end = block->tile + (block->size.height - 1) * GRID_SIDE + block->size.width;
        out->tile_end = max_int(out->tile_end, end);
        for (int n = 0; n < block->scenes->count; n++) {
            SceneLayout *scene = &scenes[block->scenes->items[n]];
            scene->tiles_used += block->tiles;
            out->tiles_used = max_int(out->tiles_used, scene->tiles_used);
        }
    }
    return scenes;
}

static void finish(Arena *arena, const Planner *planner, Layout *out) {
    const Sheet *sheet = planner->sheet;
    SpriteLayout *sprites = ARENA_NEW(arena, SpriteLayout, sheet->sprite_count);
    *out = (Layout){.sprites = sprites};
    SceneLayout *scenes = measure_scenes(arena, planner, out);
    out->scenes = scenes;
    VramImage image = vram_image_new(planner->scratch, sheet, out->tile_end);
    for (int i = 0; i < sheet->sprite_count; i++) {
        if (sheet->sprites[i].streamed) {
            finish_streamed(arena, planner, i, &image, &sprites[i]);
            continue;
        }
        finish_resident(arena, planner, i, &sprites[i]);
        if (sheet->relocatable) {
            sprites[i].resident = flush_group(arena, planner, &planner->groups[0], &image, out);
        }
    }
    for (Group *group = planner->groups; group < planner->groups + planner->group_count; group++) {
        Span transfers = flush_group(arena, planner, group, &image, out);
        for (int i = transfers.first; i < transfers.first + transfers.count; i++) {
            for (int n = 0; n < group->scenes->count; n++) {
                LIST_PUSH(arena, &scenes[group->scenes->items[n]].transfers, i);
            }
        }
    }
}

/* Whether every scene has tiles enough. */
static bool count_demand(Arena *arena, const LayoutJob *job, const Blocks *blocks, Demand *out) {
    const Sheet *sheet = job->sheet;
    *out = (Demand){.scene_tiles = ARENA_NEW(arena, long, scenes_or_one(sheet)),
                    .sprite_tiles = ARENA_NEW(arena, long, sheet->sprite_count),
                    .stuck_sprite = -1};
    for (int i = 0; i < blocks->count; i++) {
        const Block *block = &blocks->items[i];
        out->sprite_tiles[block->sprite] += block->tiles;
        for (int n = 0; n < block->scenes->count; n++) {
            out->scene_tiles[block->scenes->items[n]] += block->tiles;
        }
    }
    for (int scene = 0; scene < scenes_or_one(sheet); scene++) {
        if (out->scene_tiles[scene] > tile_map_free_tiles(&job->taken[scene])) {
            return false;
        }
    }
    return true;
}

bool layout_sheet(Arena *arena, const LayoutJob *job, Demand *demand, Layout *out) {
    const Sheet *sheet = job->sheet;
    Arena *scratch = arena_child(arena);
    SheetBlocks gathered = gather_blocks(scratch, sheet, job->cuts, job->taken);
    bool fits = count_demand(arena, job, &gathered.blocks, demand);
    if (fits) {
        Space space = {job->taken, scenes_or_one(sheet), sheet->mapping == MAPPING_2D};
        int stuck = place_blocks(scratch, sheet, &space, &gathered.blocks);
        fits = stuck == ALL_FIT;
        demand->stuck_sprite = fits ? -1 : gathered.blocks.items[stuck].sprite;
    }
    if (fits && out) {
        Planner planner = {.scratch = scratch,
                           .sheet = sheet,
                           .cuts = job->cuts,
                           .taken = job->taken,
                           .blocks = gathered.blocks,
                           .sprites = gathered.sprites,
                           .groups = ARENA_NEW(scratch, Group, gathered.group_count),
                           .group_count = gathered.group_count};
        finish(arena, &planner, out);
    }
    arena_free(scratch);
    return fits;
}
