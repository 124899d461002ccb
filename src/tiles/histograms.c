#include "tiles/histograms.h"

#include <string.h>

/* Weights are summed in 32 bits. */
enum { HEAVIEST_USE = 1024 };

typedef struct {
    Arena *arena;
    uint32_t *keys; /* a hash table of grid cells plus one */
    int *numbers;
    int bits, count;
} Grid;

static int number_of(Grid *grid, uint32_t cell) {
    uint32_t at = cell * 0x9E3779B1U >> (32 - grid->bits);
    while (grid->keys[at] && grid->keys[at] != cell + 1) {
        at = (at + 1) & ((1U << grid->bits) - 1);
    }
    if (!grid->keys[at]) {
        grid->keys[at] = cell + 1;
        grid->numbers[at] = grid->count++;
    }
    return grid->numbers[at];
}

/* Cells are centred on the console's colours at a `fineness` of 31, and halve them at 62, so the
 * borders between neighbouring colours of a palette cut few cells. */
static uint32_t cell_of(Rgba color, int fineness) {
    int offset = 255 * fineness / 62;
    return (uint32_t)((color.r * fineness + offset) / 255 << 20 |
                      (color.g * fineness + offset) / 255 << 10 |
                      (color.b * fineness + offset) / 255);
}

/* Numbers the pixels' pools, unless there are too many. */
static bool pool_pixels(Grid *grid, const Rgba *pixels, int count, int fineness, int most,
                        int *pools) {
    memset(grid->keys, 0, sizeof(uint32_t) << grid->bits);
    grid->count = 0;
    for (int i = 0; i < count && grid->count <= most; i++) {
        pools[i] = pixels[i].a ? number_of(grid, cell_of(pixels[i], fineness)) : -1;
    }
    return grid->count <= most;
}

/* The pixels of the sample, one run after another. */
typedef struct {
    Rgba *pixels;
    int *ends, *weights; /* of each run */
    int *pools;
    int pixel_count, pool_count;
} Pooled;

static Pooled take_sample(Arena *arena, Arena *scratch, const Patterns *patterns, int most,
                          bool five_bits, Histograms *out) {
    int stride = divide_up(patterns->list.count, most), room = patterns->list.count / stride + 1;
    out->patterns = ARENA_NEW(arena, int, room);
    Pooled pooled = {.ends = ARENA_NEW(scratch, int, room),
                     .weights = ARENA_NEW(scratch, int, room)};
    LIST(Rgba) pixels = {0};
    for (int first = 0; first < patterns->list.count; first += stride) {
        const Pattern *pattern = &patterns->list.items[first];
        for (int i = 0; i < min_int(pattern->run, stride > 1 ? 1 : most) * TILE_PIXELS; i++) {
            Rgba color = pattern[i / TILE_PIXELS].pixels[i % TILE_PIXELS];
            LIST_PUSH(scratch, &pixels,
                      five_bits && color.a ? rgba_from_rgb555(rgb555_from_rgba(color)) : color);
        }
        if (pattern->run) {
            pooled.ends[out->count] = pixels.count;
            pooled.weights[out->count] = clamp_int(pattern->uses, 1, HEAVIEST_USE);
            out->patterns[out->count++] = first;
        }
    }
    pooled.pixels = pixels.items;
    pooled.pixel_count = pixels.count;
    return pooled;
}

static void choose_pools(Arena *scratch, Pooled *pooled, int most_pools) {
    static const int finenesses[] = {255, 124, 62, 31, 24, 16, 8};
    Grid grid = {.bits = 4};
    while (1 << grid.bits < 2 * (most_pools + 1)) {
        grid.bits++;
    }
    grid.keys = ARENA_NEW(scratch, uint32_t, 1 << grid.bits);
    grid.numbers = ARENA_NEW(scratch, int, 1 << grid.bits);
    pooled->pools = ARENA_NEW(scratch, int, pooled->pixel_count);
    for (int i = 0; i < COUNT_OF(finenesses); i++) {
        if (pool_pixels(&grid, pooled->pixels, pooled->pixel_count, finenesses[i], most_pools,
                        pooled->pools)) {
            break;
        }
    }
    pooled->pool_count = grid.count;
}

/* Each sample's weight is its pool's number, which the sort carries along. */
static Samples average_pools(Arena *arena, Arena *scratch, const Pooled *pooled) {
    struct {
        int64_t sums[3], count;
        Rgba last;
        Lab lab;
    } *totals = arena_alloc(scratch, (size_t)pooled->pool_count, sizeof *totals);
    for (int i = 0; i < pooled->pixel_count; i++) {
        int pool = pooled->pools[i];
        if (pool < 0) {
            continue;
        }
        if (memcmp(&totals[pool].last, &pooled->pixels[i], sizeof(Rgba)) != 0) {
            totals[pool].last = pooled->pixels[i];
            totals[pool].lab = lab_from_rgba(pooled->pixels[i]);
        }
        totals[pool].sums[0] += totals[pool].lab.l;
        totals[pool].sums[1] += totals[pool].lab.a;
        totals[pool].sums[2] += totals[pool].lab.b;
        totals[pool].count++;
    }
    Samples pools = {0};
    for (int pool = 0; pool < pooled->pool_count; pool++) {
        LIST_PUSH(arena, &pools,
                  (Sample){lab_mean(totals[pool].sums, totals[pool].count),
                           rgb555_from_rgba(totals[pool].last), pool});
    }
    samples_sort(scratch, &pools);
    return pools;
}

Histograms histograms_of(Arena *arena, const Patterns *patterns, int most_patterns, int most_pools,
                         bool five_bits) {
    Arena *scratch = arena_child(arena);
    Histograms out = {0};
    Pooled pooled = take_sample(arena, scratch, patterns, most_patterns, five_bits, &out);
    choose_pools(scratch, &pooled, most_pools);
    out.pools = average_pools(arena, scratch, &pooled);
    int *ranks = ARENA_NEW(scratch, int, out.pools.count);
    int *share_of = ARENA_NEW(scratch, int, out.pools.count); /* its latest share plus one */
    for (int rank = 0; rank < out.pools.count; rank++) {
        ranks[out.pools.items[rank].weight] = rank;
    }
    out.starts = ARENA_NEW(arena, int, out.count + 1);
    out.shares = ARENA_NEW(arena, Share, pooled.pixel_count);
    for (int run = 0, i = 0, count = 0; run < out.count; run++) {
        for (; i < pooled.ends[run]; i++) {
            if (pooled.pools[i] < 0) {
                continue;
            }
            int pool = ranks[pooled.pools[i]];
            if (share_of[pool] <= out.starts[run]) {
                out.shares[count].pool = pool;
                share_of[pool] = ++count;
            }
            out.shares[share_of[pool] - 1].weight += pooled.weights[run];
        }
        out.starts[run + 1] = count;
    }
    arena_free(scratch);
    return out;
}
