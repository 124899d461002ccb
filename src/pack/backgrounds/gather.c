#include "pack/backgrounds/gather.h"

#include <stdlib.h>
#include <string.h>

#include "pack/backgrounds/map.h"

/* So many uses keep the clear tile from being merged into another. */
enum { CLEAR_TILE_USES = 1 << 16, LOST_BITS = 3, LOST = (1 << LOST_BITS) - 1 };

/* The index goes into the bits that the console drops, so equal colours stay apart. */
static const Frames *with_kept_indices(Arena *arena, const Frames *frames) {
    Frames *marked = ARENA_NEW(arena, Frames, 1);
    Rgba *palette = ARENA_NEW(arena, Rgba, MAX_PALETTE_SIZE);
    for (int i = 0; i < MAX_PALETTE_SIZE; i++) {
        Rgba color = frames->palette[i];
        palette[i] = (Rgba){(uint8_t)((color.r & ~LOST) | (i & LOST)),
                            (uint8_t)((color.g & ~LOST) | (i >> LOST_BITS & LOST)),
                            (uint8_t)((color.b & ~LOST) | i >> 2 * LOST_BITS), color.a};
    }
    *marked = *frames;
    marked->palette = palette;
    return marked;
}

int kept_index(Rgba pixel) {
    return (pixel.r & LOST) | (pixel.g & LOST) << LOST_BITS | (pixel.b & LOST) << 2 * LOST_BITS;
}

static int compare_animated(const void *left, const void *right) {
    const AnimatedCell *a = left, *b = right;
    return a->timing != b->timing           ? a->timing - b->timing
           : a->first_step != b->first_step ? a->first_step - b->first_step
                                            : a->cell - b->cell;
}

/* Returns each cell's first step, or NULL if none is animated. */
static int *gather_animations(Arena *arena, const BackgroundArt *art, int background,
                              SharedTiles *tileset) {
    size_t count = (size_t)art->animated.count;
    if (!count) {
        return NULL;
    }
    size_t cells = (size_t)size_area(map_cells(art));
    int *firsts = memset(ARENA_NEW(arena, int, cells), -1, cells * sizeof(int));
    AnimatedCell *sorted = memcpy(ARENA_NEW(arena, AnimatedCell, count), art->animated.items,
                                  count * sizeof(AnimatedCell));
    qsort(sorted, count, sizeof(AnimatedCell), compare_animated);
    int first = 0;
    for (const AnimatedCell *cell = sorted; cell < sorted + count; cell++) {
        bool new_timing = cell == sorted || cell->timing != cell[-1].timing;
        if (new_timing) {
            LIST_PUSH(arena, &tileset->animated,
                      (AnimatedRun){background, cell->timing,
                                    .first_pattern = tileset->patterns.list.count});
        }
        if (new_timing || cell->first_step != cell[-1].first_step) {
            first = patterns_add_animation(&tileset->patterns, &art->steps, cell->first_step,
                                           art->timings.items[cell->timing].count);
            tileset->animated.items[tileset->animated.count - 1].tile_count++;
        }
        firsts[cell->cell] = first;
    }
    return firsts;
}

static TileReuse reuse_of(const BackgroundJob *job, const BackgroundSpec *spec) {
    if (spec->common.dedup == DEDUP_NONE || spec->kind == BACKGROUND_BITMAP) {
        return REUSE_NONE;
    }
    bool flips = job->layers->has_flips && spec->kind == BACKGROUND_REGULAR;
    return flips && spec->common.dedup == DEDUP_FLIPS ? REUSE_FLIPPED : REUSE_EQUAL;
}

void gather_patterns(Arena *arena, const BackgroundJob *job, SharedTiles *tileset) {
    const Ints *members = &tileset->members;
    Patterns *patterns = &tileset->patterns;
    *patterns = (Patterns){arena, .reuse = reuse_of(job, tileset->spec)};
    int **animations = ARENA_NEW(arena, int *, members->count);
    for (int i = 0; i < members->count; i++) {
        animations[i] =
            gather_animations(arena, &job->arts[members->items[i]], members->items[i], tileset);
    }
    bool needs_clear = false;
    for (int i = 0; i < members->count; i++) {
        const Frames *picture = &job->arts[members->items[i]].picture;
        bool keeps = tileset->spec->common.palette.kind == PALETTE_KEEP && picture->indices;
        patterns_add_picture(patterns, keeps ? with_kept_indices(arena, picture) : picture,
                             animations[i]);
        needs_clear |= map_needs_clear_tile(job->layers, &job->items[members->items[i]]);
    }
    tileset->clear_pattern = patterns_find_clear(patterns);
    if (tileset->clear_pattern == NO_PATTERN && needs_clear) {
        tileset->clear_pattern = patterns_append(patterns, (Rgba[TILE_PIXELS]){0}, 0);
    }
    if (tileset->clear_pattern != NO_PATTERN && patterns->list.items) {
        patterns->list.items[tileset->clear_pattern].uses += CLEAR_TILE_USES;
    }
}
