#include "tiles/tiling.h"

#include <string.h>

#include "tiles/codebook.h"
#include "tiles/likeness.h"
#include "tiles/paint.h"
#include "tiles/slot_search.h"
#include "tiles/slots.h"

/* Art with no more colours than this was drawn with chosen ones, which should stay if they can. */
enum { MOST_CHOSEN_COLORS = 384 };

static int count_steps(const Patterns *patterns) {
    int count = 0;
    while (count < patterns->list.count && patterns->list.items[count].animated) {
        count++;
    }
    return count;
}

static int count_animated_tiles(const Patterns *patterns) {
    int count = 0;
    for (int i = 0, steps = count_steps(patterns); i < steps; i++) {
        count += patterns->list.items[i].run > 0;
    }
    return count;
}

int tiling_count_tiles(const Patterns *patterns, const Tiling *tiling) {
    return tiling->tiles.count - tiling->step_count + count_animated_tiles(patterns);
}

int tiling_fewest_tiles(const Patterns *patterns) {
    return count_animated_tiles(patterns) + (patterns->list.count > count_steps(patterns));
}

/* `uses` name tiles of `indexing`, or are NULL where each pattern has its own. */
static void store_tiles(Arena *arena, const Patterns *patterns, const Indexing *indexing,
                        const TileUse *uses, TileReuse reuse, Tiling *out) {
    *out = (Tiling){tileset_new(arena, (Size){TILE_SIDE, TILE_SIDE}, REUSE_NONE, false),
                    .step_count = count_steps(patterns),
                    .uses = ARENA_NEW(arena, TileUse, patterns->list.count),
                    .palette = indexing->palette,
                    .bank_count = indexing->bank_count,
                    .merged = uses != NULL};
    /* Tiles that were merged are one, even where equal ones would be kept apart. */
    reuse = uses && reuse == REUSE_NONE ? REUSE_EQUAL : reuse;
    for (int i = 0; i < patterns->list.count; i++) {
        TileUse use = uses ? uses[i] : (TileUse){.index = i, .bank = indexing->banks[i]};
        out->tiles.reuse = i < out->step_count ? REUSE_NONE : reuse;
        TileUse stored = tileset_use(&out->tiles, indexing->slots[use.index]);
        out->uses[i] = (TileUse){stored.index, stored.flip_x != use.flip_x,
                                 stored.flip_y != use.flip_y, use.bank};
    }
}

Indexing indexing_new(Arena *arena, int count) {
    return (Indexing){.slots = arena_alloc(arena, (size_t)count, TILE_PIXELS),
                      .banks = ARENA_NEW(arena, uint8_t, count)};
}

static Indexing index_colors(Arena *arena, const Patterns *patterns, const TileRules *rules,
                             const Coloring *coloring) {
    Indexing indexing = indexing_new(arena, patterns->list.count);
    if (rules->closed || rules->bank_size > NARROW_BANK_SIZE) {
        slots_look_up(patterns, rules, coloring, &indexing);
    } else {
        slot_search(arena, patterns, rules, coloring, &indexing);
    }
    return indexing;
}

/* `coloring` has room for every pattern. */
static void reduce_colors(Arena *arena, const Patterns *patterns, const TileRules *rules,
                          const ExactFit *start, bool five_bits, Coloring *coloring) {
    BankLists banks = {
        .bank_count = clamp_int(slots_count_banks(rules, &rules->fixed), 1, rules->most_banks)};
    if (rules->closed) {
        for (int bank = 0; bank < banks.bank_count; bank++) {
            banks.counts[bank] = slots_list_colors(rules, &rules->fixed, bank,
                                                   banks.colors + bank * rules->bank_size);
        }
    } else {
        bank_search(arena, patterns, rules, start, five_bits, &banks);
    }
    paint_patterns(arena, patterns, rules, &banks, five_bits, coloring);
}

static int room_for_still_tiles(const Patterns *patterns, const TileRules *rules) {
    return max_int(rules->merge_tiles - count_animated_tiles(patterns), 1);
}

static TileUse flipped_use(int tile, int flips, int bank) {
    return (TileUse){tile, flips & FLIP_X, flips & FLIP_Y, bank};
}

/* Starts from tiles that draw every pattern as well as it can be. Of a group of alike tiles the
 * most used one stays. A tile in several banks is the more costly to lose. */
static void merge_tiles(Arena *arena, const Patterns *patterns, const TileRules *rules,
                        const Tiling *all, Tiling *out) {
    enum { OTHER_BANK_WEIGHT = 4 };
    Arena *scratch = arena_child(arena);
    int steps = all->step_count, count = all->tiles.count - steps;
    Likeness *items = ARENA_NEW(scratch, Likeness, count);
    for (int i = steps; i < patterns->list.count; i++) {
        Likeness *item = &items[all->uses[i].index - steps];
        item->pattern = item->weight ? item->pattern : i;
        bool recolored = all->uses[i].bank != all->uses[item->pattern].bank;
        item->weight +=
            (int64_t)max_int(patterns->list.items[i].uses, 1) * (recolored ? OTHER_BANK_WEIGHT : 1);
    }
    int room = room_for_still_tiles(patterns, rules);
    likeness_group(scratch, patterns, items, count, room);
    int *kept = ARENA_NEW(scratch, int, room); /* an item plus one */
    for (int i = 0; i < count; i++) {
        int *best = &kept[items[i].group];
        *best = !*best || items[i].weight > items[*best - 1].weight ? i + 1 : *best;
    }
    Indexing tiles = indexing_new(scratch, steps + room);
    tiles.palette = all->palette;
    tiles.bank_count = all->bank_count;
    TileUse *uses = ARENA_NEW(scratch, TileUse, patterns->list.count);
    for (int i = 0; i < patterns->list.count; i++) {
        TileUse use = uses[i] = all->uses[i];
        if (i >= steps) {
            const Likeness *own = &items[use.index - steps], *stays = &items[kept[own->group] - 1];
            int flips = tile_use_flips(use) ^ own->flips ^ stays->flips;
            uses[i] = flipped_use(steps + own->group, flips,
                                  own == stays ? use.bank : all->uses[stays->pattern].bank);
            use.index = steps + (int)(stays - items);
        }
        memcpy(tiles.slots[uses[i].index], all->tiles.pixels.data + use.index * TILE_PIXELS,
               TILE_PIXELS);
    }
    codebook_refine(scratch, patterns, rules,
                    &(Codebook){&tiles, steps, steps + room, uses, false});
    store_tiles(arena, patterns, &tiles, uses, patterns->reuse, out);
    arena_free(scratch);
}

void tiling_from_slots(Arena *arena, const Patterns *patterns, const TileRules *rules,
                       Indexing *indexing, Tiling *out) {
    store_tiles(arena, patterns, indexing, NULL, patterns->reuse, out);
    if (rules->merge_tiles &&
        out->tiles.count - out->step_count > room_for_still_tiles(patterns, rules)) {
        Tiling all = *out;
        merge_tiles(arena, patterns, rules, &all, out);
    }
}

typedef struct {
    int64_t channels[TILE_PIXELS][3], opaque[TILE_PIXELS], weight;
} Total;

/* A pixel of a mean is opaque if most of the group's are. */
static void append_means(Arena *arena, const Patterns *patterns, const Likeness *items, int count,
                         int group_count, Patterns *means) {
    Total *totals = ARENA_NEW(arena, Total, group_count);
    for (const Likeness *item = items; item < items + count; item++) {
        Total *total = &totals[item->group];
        total->weight += item->weight;
        for (int i = 0; i < TILE_PIXELS; i++) {
            Rgba color = patterns->list.items[item->pattern].pixels[i ^ flip_mask(item->flips)];
            total->channels[i][0] += item->weight * color.r;
            total->channels[i][1] += item->weight * color.g;
            total->channels[i][2] += item->weight * color.b;
            total->opaque[i] += color.a ? item->weight : 0;
        }
    }
    for (const Total *total = totals; total < totals + group_count; total++) {
        Rgba pixels[TILE_PIXELS] = {0};
        for (int i = 0; i < TILE_PIXELS; i++) {
            int64_t opaque = total->opaque[i];
            const int64_t *sums = total->channels[i];
            if (2 * opaque >= total->weight) {
                pixels[i] = (Rgba){(uint8_t)((sums[0] + opaque / 2) / opaque),
                                   (uint8_t)((sums[1] + opaque / 2) / opaque),
                                   (uint8_t)((sums[2] + opaque / 2) / opaque), 255};
            }
        }
        patterns_append(means, pixels, (int)total->weight);
    }
}

/* The banks are chosen for the means of alike patterns, which is what they will have to draw.
 * Refining would undo a dither. */
static void merge_then_reduce(Arena *arena, const Patterns *patterns, const TileRules *rules,
                              Coloring *coloring, Tiling *out) {
    Arena *scratch = arena_child(arena);
    int steps = count_steps(patterns), count = patterns->list.count - steps;
    int room = room_for_still_tiles(patterns, rules);
    Likeness *items = ARENA_NEW(scratch, Likeness, count);
    for (int i = 0; i < count; i++) {
        items[i] =
            (Likeness){steps + i, .weight = max_int(patterns->list.items[steps + i].uses, 1)};
    }
    likeness_group(scratch, patterns, items, count, room);
    Patterns means = {.arena = scratch, .reuse = REUSE_NONE};
    for (int i = 0; i < steps; i++) {
        LIST_PUSH(scratch, &means.list, patterns->list.items[i]);
    }
    append_means(scratch, patterns, items, count, room, &means);
    reduce_colors(scratch, &means, rules, NULL, false, coloring);
    Indexing tiles = index_colors(scratch, &means, rules, coloring);
    TileUse *uses = ARENA_NEW(scratch, TileUse, patterns->list.count);
    for (int i = 0; i < patterns->list.count; i++) {
        int tile = i < steps ? i : steps + items[i - steps].group;
        uses[i] = flipped_use(tile, i < steps ? 0 : items[i - steps].flips, tiles.banks[tile]);
    }
    if (rules->dither == DITHER_NONE) {
        codebook_refine(scratch, patterns, rules,
                        &(Codebook){&tiles, steps, steps + room, uses, true});
    }
    store_tiles(arena, patterns, &tiles, uses, patterns->reuse, out);
    arena_free(scratch);
}

/* Once colours are chosen freely, any bank may get a pattern with clear pixels. */
static TileRules with_clear_color_fixed(const Patterns *patterns, TileRules rules) {
    bool has_clear = false;
    for (int i = 0; rules.draws_slot_0 && !rules.closed && !has_clear && i < patterns->list.count;
         i++) {
        has_clear = pattern_has_clear(&patterns->list.items[i]);
    }
    for (int bank = 0; has_clear && bank < rules.most_banks; bank++) {
        rules.fixed.filled[bank * rules.bank_size] = true;
        rules.fixed.colors[bank * rules.bank_size] = rules.clear_color;
    }
    return rules;
}

void tiling_make(Arena *arena, const Patterns *patterns, const TileRules *given, ExactFit *fit,
                 Tiling *out) {
    TileRules rules = fit->fits ? *given : with_clear_color_fixed(patterns, *given);
    bool chosen_colors = fit->color_count <= MOST_CHOSEN_COLORS;
    int still = patterns->list.count - count_steps(patterns);
    if (!fit->fits && !chosen_colors && rules.merge_tiles &&
        still > room_for_still_tiles(patterns, &rules)) {
        merge_then_reduce(arena, patterns, &rules, &fit->coloring, out);
        return;
    }
    Arena *scratch = arena_child(arena);
    if (!fit->fits) {
        reduce_colors(scratch, patterns, &rules, fit, chosen_colors, &fit->coloring);
    }
    if (!fit->fits && chosen_colors) {
        exact_refit(scratch, patterns, &rules, &fit->coloring);
    }
    Indexing indexing = index_colors(scratch, patterns, &rules, &fit->coloring);
    tiling_from_slots(arena, patterns, &rules, &indexing, out);
    arena_free(scratch);
}
