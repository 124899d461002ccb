/* What the steps that pack backgrounds work on. A sheet without scenes counts as one scene. */
#ifndef GBASPR_PACK_BACKGROUNDS_JOB_H
#define GBASPR_PACK_BACKGROUNDS_JOB_H

#include "base/context.h"
#include "hw/layers.h"
#include "model/packed_background.h"
#include "tiles/tiling.h"

enum { NO_PATTERN = -1 };

/* Animated patterns that one background plays with one timing. */
typedef struct {
    int background, timing;
    int first_pattern, tile_count;
} AnimatedRun;

/* The backgrounds that have the same tiles and banks. A bitmap is cut into tiles as well, so that
 * its colours are chosen by the same steps. */
typedef struct {
    const BackgroundSpec *spec; /* of the first */
    Ints members, scenes;       /* the members' pictures are the patterns', in this order */

    Patterns patterns;
    LIST(AnimatedRun) animated;
    int clear_pattern;
    TileRules rules;
    bool slots_are_shades;
    ExactFit fit;
    Tiling tiling;

    int fewest_banks; /* that its pins or its given palette take */
    int allowed_banks, bank_count, first_bank;
    int tile_count;
    TileRun runs[MAX_VRAM_BANKS];
    BackgroundPart palette;
} SharedTiles;

typedef struct {
    const Sheet *sheet;
    const Layers *layers;
    const BackgroundArt *arts;
    PackedBackground *items;
    bool is_unplaced; /* as `backgrounds_pack_unplaced` says */

    Ints *scenes; /* the backgrounds of each, front to back */
    int scene_count;
    Ints *scenes_of; /* each background */
    LIST(SharedTiles) tilesets;
    int *tileset_of; /* each background */
} BackgroundJob;

BackgroundJob background_job_start(Arena *arena, const Sheet *sheet, const BackgroundArt *arts,
                                   PackedBackground *items);

/* The tilesets of a scene, each once. */
int job_list_tilesets(const BackgroundJob *job, int scene, SharedTiles **out);

/* "scene `castle`" or "the sheet". */
const char *job_describe_scene(Arena *arena, const BackgroundJob *job, int scene);

/* "background `sky`" or "tileset `cave`". */
const char *tileset_describe(Arena *arena, const SharedTiles *tileset);

const PatternMap *job_pattern_map(const BackgroundJob *job, int background);

/* How many tiles an entry of the tileset's maps can tell apart. */
int job_nameable_tiles(const BackgroundJob *job, const SharedTiles *tileset);

/* What a background's map takes of a GBA's VRAM. */
int job_map_bytes(const BackgroundJob *job, int background);

static inline int tileset_bpp(const SharedTiles *tileset) {
    return tileset->spec->common.style.bpp;
}

static inline int tileset_tile_bytes(const SharedTiles *tileset) {
    return TILE_SIDE * tileset_bpp(tileset);
}

#endif
