#include "color/groups.h"

#include <stdlib.h>

#include "base/intern.h"
#include "base/random.h"
#include "color/regions.h"
#include "palette/bank_packer.h"

enum {
    MOST_WEIGHED_SETS = 256,
    SEARCH_STEPS = 600000,
    MOST_MOVES = 6000,
    LAYER_COST = 16, /* of one more layer in a cell, where a colour outside its main one costs 1 */
};

/* The colours of some regions. */
typedef struct {
    ColorSet colors;
    int weight, number;
} WeightedSet;

typedef LIST(WeightedSet) WeightedSets;

typedef struct {
    const Plan *plan;
    Arena *arena;
    int capacity, most_groups;
    bool repeats; /* a colour may stand in several groups */
    WeightedSets cells;
    ColorSet pinned[MAX_BANKS];
} Grouping;

static int compare_heavy_first(const void *left, const void *right) {
    const WeightedSet *a = left, *b = right;
    return a->weight != b->weight ? b->weight - a->weight : a->number - b->number;
}

static WeightedSets distinct_sets(Arena *arena, const Plan *plan, Grid grid) {
    InternTable table = {.arena = arena};
    WeightedSets sets = {0};
    ColorSet *key = ARENA_NEW(arena, ColorSet, 1);
    for (int i = 0; i < grid.count; i++) {
        *key = region_colors(plan, region_at(&grid, i));
        if (set_is_empty(*key)) {
            continue;
        }
        int number = intern_add(&table, (Bytes){(const uint8_t *)key, sizeof(*key)});
        if (number >= sets.count || !sets.items) {
            LIST_PUSH(arena, &sets, (WeightedSet){*key, 0, number});
            key = ARENA_NEW(arena, ColorSet, 1);
        }
        sets.items[number].weight++;
    }
    if (sets.items) {
        qsort(sets.items, (size_t)sets.count, sizeof(WeightedSet), compare_heavy_first);
    }
    return sets;
}

/* Looks for groups of which each set needs only one. */
static bool pack_sets(const Grouping *grouping, const WeightedSets *sets, Groups *out) {
    BankNeed *needs = ARENA_NEW(grouping->arena, BankNeed, sets->count);
    int *group_of = ARENA_NEW(grouping->arena, int, sets->count);
    for (int i = 0; i < sets->count; i++) {
        needs[i].colors = sets->items[i].colors;
        if (set_size(needs[i].colors) > grouping->capacity) {
            return false;
        }
    }
    *out = (Groups){.count = bank_packer_run(grouping->arena, needs, sets->count,
                                             grouping->capacity, grouping->most_groups, group_of)};
    if (out->count > grouping->most_groups) {
        return false;
    }
    for (int i = 0; i < sets->count; i++) {
        out->colors[group_of[i]] = set_union(out->colors[group_of[i]], needs[i].colors);
    }
    return true;
}

static ColorSet all_of(const Groups *groups) {
    ColorSet all = {0};
    for (int group = 0; group < groups->count; group++) {
        all = set_union(all, groups->colors[group]);
    }
    return all;
}

/* Whether the colours that no group has yet would still find slots. */
static bool leaves_room(const Grouping *grouping, const Groups *groups) {
    int spare = 0;
    for (int group = 0; group < groups->count; group++) {
        spare += grouping->capacity - set_size(groups->colors[group]);
    }
    return spare >= grouping->plan->entries.count - set_size(all_of(groups));
}

/* Gives the commonest cells one group each, as far as there is room. */
static void seed_with_cells(const Grouping *grouping, Groups *groups) {
    for (int i = 0; i < grouping->cells.count; i++) {
        ColorSet colors = grouping->cells.items[i].colors;
        int best = -1, least = MAX_PALETTE_SIZE;
        for (int group = 0; group < groups->count; group++) {
            int added = set_size(set_minus(colors, groups->colors[group]));
            if (added < least && added + set_size(groups->colors[group]) <= grouping->capacity) {
                best = group;
                least = added;
            }
        }
        if (best >= 0) {
            ColorSet before = groups->colors[best];
            groups->colors[best] = set_union(before, colors);
            groups->colors[best] = leaves_room(grouping, groups) ? groups->colors[best] : before;
        }
    }
}

/* The most widespread go first and together, which leaves small layers for the later groups. */
static void seed_with_rest(const Grouping *grouping, Groups *groups) {
    int color_count = grouping->plan->entries.count;
    WeightedSet *spread = ARENA_NEW(grouping->arena, WeightedSet, color_count);
    for (int color = 0; color < color_count; color++) {
        spread[color].number = color;
        for (int i = 0; i < grouping->cells.count; i++) {
            const WeightedSet *cell = &grouping->cells.items[i];
            spread[color].weight += set_has(&cell->colors, color) ? cell->weight : 0;
        }
    }
    qsort(spread, (size_t)color_count, sizeof(WeightedSet), compare_heavy_first);
    ColorSet present = all_of(groups);
    for (int i = 0, group = 0; i < color_count; i++) {
        if (!set_has(&present, spread[i].number)) {
            while (set_size(groups->colors[group]) == grouping->capacity) {
                group++;
            }
            set_add(&groups->colors[group], spread[i].number);
        }
    }
}

static int64_t cost_of(const Grouping *grouping, const Groups *groups, int64_t *steps) {
    int64_t cost = 0;
    for (int i = 0; i < grouping->cells.count; i++) {
        const WeightedSet *cell = &grouping->cells.items[i];
        int order[MAX_BANKS], rest, layers = groups_cover(groups, cell->colors, 0, order, &rest);
        cost += (int64_t)cell->weight * (LAYER_COST * layers + rest);
        *steps += layers * groups->count;
    }
    /* Other sprites want banks and slots too. */
    for (int group = 0; group < groups->count; group++) {
        int size = set_size(groups->colors[group]);
        cost += size ? LAYER_COST + size : 0;
    }
    return cost;
}

/* A random colour that may leave the group, or -1, which stands for a free slot if there is one. */
static int draw_color(const Grouping *grouping, const Groups *groups, int group, Random *random) {
    ColorSet movable = set_minus(groups->colors[group], grouping->pinned[group]);
    bool has_room = set_size(groups->colors[group]) < grouping->capacity;
    int rank = random_below(random, set_size(movable) + has_room);
    return rank < set_size(movable) ? set_member(movable, rank) : -1;
}

/* Two groups trade colours, or one takes a copy in place of a colour of its own. */
static bool mutate(const Grouping *grouping, Groups *groups, Random *random) {
    int to = random_below(random, groups->count);
    int from = random_below(random, groups->count);
    int coming = draw_color(grouping, groups, from, random);
    int going = draw_color(grouping, groups, to, random);
    bool trades = !grouping->repeats || random_below(random, 2);
    if (from == to || coming == going) {
        return false;
    }
    if (going >= 0) {
        set_remove(&groups->colors[to], going);
    }
    if (coming >= 0) {
        set_add(&groups->colors[to], coming);
    }
    if (trades && coming >= 0) {
        set_remove(&groups->colors[from], coming);
    }
    if (trades && going >= 0) {
        set_add(&groups->colors[from], going);
    }
    return set_size(groups->colors[to]) <= grouping->capacity &&
           set_size(groups->colors[from]) <= grouping->capacity &&
           set_size(all_of(groups)) == grouping->plan->entries.count;
}

/* Threshold accepting: a move may cost a little, and less as the steps run out. */
static Groups search_groups(const Grouping *grouping, Groups groups) {
    Random random = {0};
    int64_t steps = 0, cost = cost_of(grouping, &groups, &steps), least = cost;
    int64_t most_steps = steps * MOST_MOVES < SEARCH_STEPS ? steps * MOST_MOVES : SEARCH_STEPS;
    Groups best = groups;
    for (; steps < most_steps; steps++) {
        Groups trial = groups;
        if (mutate(grouping, &trial, &random)) {
            int64_t trial_cost = cost_of(grouping, &trial, &steps);
            if (trial_cost <= cost + least / 50 * (most_steps - steps) / most_steps) {
                groups = trial;
                cost = trial_cost;
            }
            best = cost < least ? groups : best;
            least = cost < least ? cost : least;
        }
    }
    return best;
}

static Groups find_groups(Grouping *grouping) {
    const Plan *plan = grouping->plan;
    Groups groups;
    bool unpinned = plan->group_count == 1 && !plan->entries.items[0].pinned;
    if (unpinned) {
        WeightedSets frames = distinct_sets(grouping->arena, plan, regions_of_frames(plan));
        if (pack_sets(grouping, &frames, &groups)) {
            return groups;
        }
    }
    grouping->cells = distinct_sets(grouping->arena, plan, regions_of_cells(plan));
    if (unpinned && cells_choose_banks(plan) && pack_sets(grouping, &grouping->cells, &groups)) {
        return groups;
    }
    grouping->cells.count = min_int(grouping->cells.count, MOST_WEIGHED_SETS);
    groups = (Groups){.count = grouping->most_groups};
    if (!grouping->repeats) {
        groups.count =
            max_int(divide_up(plan->entries.count, grouping->capacity), plan->group_count);
    }
    for (int color = 0; color < plan->entries.count && plan->entries.items[color].pinned; color++) {
        int group = plan->entries.items[color].group;
        set_add(&grouping->pinned[group], color);
        set_add(&groups.colors[group], color);
    }
    if (grouping->repeats) {
        seed_with_cells(grouping, &groups);
    }
    seed_with_rest(grouping, &groups);
    return search_groups(grouping, groups);
}

/* The shade that other sprites do without gets a bank to itself, so that they can share the other.
 */
static bool split_off_shade(Plan *plan, Groups *out) {
    const Target *target = plan->sprite->sheet->target;
    int spare_shade = target->shade_count ? plan_ask(plan, SPARE_SHADE) : SHADE_ANY;
    if (spare_shade == SHADE_ANY || plan->sprite->spec->pins.count) {
        return false;
    }
    *out = (Groups){.count = 2};
    for (int color = 0; color < plan->entries.count; color++) {
        set_add(&out->colors[plan->entries.items[color].color == shade_color(spare_shade)], color);
    }
    return max_int(set_size(out->colors[0]), set_size(out->colors[1])) < target->bank_size;
}

static void enter_groups(Plan *plan, const Groups *groups) {
    const Entry *colors = plan->entries.items;
    int color_count = plan->entries.count;
    uint8_t entry_of_color[MAX_PALETTE_SIZE] = {0};
    plan->entries.items = NULL;
    plan->entries.count = plan->entries.capacity = 0;
    for (int group = 0; group < groups->count; group++) {
        for (int color = 0; color < color_count; color++) {
            if (set_has(&groups->colors[group], color)) {
                Entry entry = colors[color];
                entry.pinned = entry.pinned && entry.group == group;
                entry.slot = (int16_t)(entry.pinned ? entry.slot : SLOT_ANY);
                entry.group = (int16_t)group;
                entry_of_color[color] = (uint8_t)plan->entries.count;
                LIST_PUSH(plan->sprite->arena, &plan->entries, entry);
            }
        }
    }
    for (int ink = 1; ink < plan->inks.count; ink++) {
        plan->entry_of_ink[ink] = entry_of_color[plan->entry_of_ink[ink]];
    }
    plan->group_count = groups->count;
}

void groups_choose(Plan *plan) {
    if (plan->entries.count == 0) {
        return;
    }
    Grouping grouping = {plan, arena_child(plan->sprite->arena),
                         .capacity = plan->sprite->sheet->target->bank_size - 1,
                         .most_groups = sprite_bank_limit(plan->sprite)};
    /* Reduced art was given just the banks that it may take, unless it lacks OBJs and not banks. */
    bool frugal = plan_ask(plan, IS_FRUGAL);
    if (frugal || (plan->lossy && !plan->sprite->most_colors)) {
        grouping.most_groups =
            max_int(divide_up(plan->entries.count, grouping.capacity), plan->group_count);
    }
    grouping.repeats = cells_choose_banks(plan) && !frugal;
    Groups groups;
    if (!split_off_shade(plan, &groups)) {
        groups = find_groups(&grouping);
    }
    arena_free(grouping.arena);
    enter_groups(plan, &groups);
}
