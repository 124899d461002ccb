/* Agglomerative clustering of banks. The two whose merger changes least are merged first, and those
 * that fit together change nothing. */
#include "color/merge.h"

#include <stdlib.h>

#include "color/loss.h"
#include "color/requests.h"
#include "quantize/search.h"

/* Only so many pools are compared at a time, which keeps the work linear in the sprites. */
enum { WINDOW = 96, MOST_CHANGES_LISTED = 3 };
static const int64_t impossible = INT64_MAX;

/* The colours of a bank, or of two that are about to be merged. */
typedef struct {
    Sample colors[2 * MAX_BANK_SIZE]; /* those with a slot come first, and never change */
    int slots[2 * MAX_BANK_SIZE];
    int count, fixed_count;
    SlotZero zero;
    int root; /* one of its members, to which the `parent` of the others leads */
} Pool;

/* A group of a sprite, or a bank that is there already. */
typedef struct {
    Pool pool;
    int parent;
} Member;

typedef struct {
    Arena *arena;
    int capacity;
    LIST(Member) members;
    Pool pools[WINDOW];
    int pool_count;
    int64_t costs[WINDOW][WINDOW];
} Merger;

bool plan_may_merge(const Plan *plan) {
    const Sprite *sprite = plan->sprite;
    return !plan->absent && !plan->merged && sprite->spec->quantize == QUANTIZE_SHEET &&
           plan->kind == PLAN_PACKED && !plan->adjacent && !is_8bpp(sprite) &&
           !sprite->has_follower && !sprite->spec->variants.count &&
           !sprite->sheet->target->shade_count;
}

/* All colours with a slot must be added before any without. False if the slot has another. */
static bool pool_add(Pool *pool, Sample color, int slot) {
    for (int i = 0; i < pool->count; i++) {
        if (slot == SLOT_ANY ? pool->colors[i].near == color.near : pool->slots[i] == slot) {
            pool->colors[i].weight += color.weight;
            return pool->colors[i].near == color.near;
        }
    }
    pool->slots[pool->count] = slot;
    pool->colors[pool->count++] = color;
    pool->fixed_count += slot != SLOT_ANY;
    return true;
}

static bool unite(const Pool *a, const Pool *b, Pool *out) {
    out->count = out->fixed_count = 0;
    out->zero = a->zero.kind >= b->zero.kind ? a->zero : b->zero;
    out->root = a->root;
    bool ok = a->zero.kind != ZERO_PINNED || b->zero.kind != ZERO_PINNED ||
              a->zero.color == b->zero.color;
    for (int pass = 0; pass < 4; pass++) {
        const Pool *from = pass % 2 ? b : a;
        int end = pass < 2 ? from->fixed_count : from->count;
        for (int i = pass < 2 ? 0 : from->fixed_count; ok && i < end; i++) {
            ok = pool_add(out, from->colors[i], from->slots[i]);
        }
    }
    return ok;
}

static int compare_costs(const void *left, const void *right) {
    int64_t a = *(const int64_t *)left, b = *(const int64_t *)right;
    return (a > b) - (a < b);
}

/* An estimate: each colour too many joins its cheapest partner, at Ward's cost. */
static int64_t merging_cost(const Merger *merger, const Pool *a, const Pool *b) {
    Pool both;
    if (!unite(a, b, &both)) {
        return impossible;
    }
    int64_t total = both.count - max_int(a->count, b->count), costs[2 * MAX_BANK_SIZE];
    if (both.count <= merger->capacity) {
        return total;
    }
    int count = 0;
    for (int i = max_int(both.fixed_count, 1); i < both.count; i++, count++) {
        int64_t weight = both.colors[i].weight;
        costs[count] = impossible;
        for (int j = 0; j < i; j++) {
            int64_t other = both.colors[j].weight;
            int64_t sixteenths =
                j < both.fixed_count ? 16 * weight : 16 * weight * other / (weight + other);
            int64_t cost = sixteenths * lab_distance(both.colors[i].lab, both.colors[j].lab) / 16;
            costs[count] = cost < costs[count] ? cost : costs[count];
        }
    }
    qsort(costs, (size_t)count, sizeof(int64_t), compare_costs);
    for (int i = 0; i < both.count - merger->capacity; i++) {
        total += MAX_BANK_SIZE + costs[i];
    }
    return total;
}

static int nearest_in(const Pool *pool, Lab lab) {
    int best = 0;
    for (int i = 1; i < pool->count; i++) {
        if (lab_distance(pool->colors[i].lab, lab) < lab_distance(pool->colors[best].lab, lab)) {
            best = i;
        }
    }
    return best;
}

/* Replaces the pool's free colours by the best for `samples`. */
static void refit(const Merger *merger, Pool *pool, Samples *samples) {
    Rgb555 palette[MAX_BANK_SIZE];
    for (int i = 0; i < pool->fixed_count; i++) {
        palette[i] = pool->colors[i].near;
    }
    pool->count =
        quantize_search(merger->arena, samples, pool->fixed_count, merger->capacity, palette);
    for (int i = 0; i < pool->count; i++) {
        pool->colors[i] = (Sample){lab_from_rgb555(palette[i]), palette[i], 0};
    }
    for (int i = 0; i < samples->count; i++) {
        pool->colors[nearest_in(pool, samples->items[i].lab)].weight += samples->items[i].weight;
    }
    for (int i = pool->fixed_count; i < pool->count; i++) {
        pool->colors[i].weight = max_int(pool->colors[i].weight, 1);
    }
}

static void add_weighted(Arena *arena, Samples *samples, const Pool *pool) {
    for (int i = 0; i < pool->count; i++) {
        if (pool->colors[i].weight) {
            LIST_PUSH(arena, samples, pool->colors[i]);
        }
    }
}

static void price_pool(Merger *merger, int pool) {
    for (int other = 0; other < merger->pool_count; other++) {
        merger->costs[pool][other] = merger->costs[other][pool] =
            other == pool ? impossible
                          : merging_cost(merger, &merger->pools[pool], &merger->pools[other]);
    }
}

static bool merge_cheapest(Merger *merger) {
    int into = 0, from = 0;
    for (int a = 0; a < merger->pool_count; a++) {
        for (int b = a + 1; b < merger->pool_count; b++) {
            if (merger->costs[a][b] < merger->costs[into][from]) {
                into = a;
                from = b;
            }
        }
    }
    Pool both;
    if (into == from || !unite(&merger->pools[into], &merger->pools[from], &both)) {
        return false;
    }
    if (both.count > merger->capacity) {
        Samples samples = {0};
        add_weighted(merger->arena, &samples, &both);
        refit(merger, &both, &samples);
    }
    merger->members.items[merger->pools[from].root].parent = both.root;
    merger->pools[into] = both;
    int last = --merger->pool_count;
    merger->pools[from] = merger->pools[last];
    for (int other = 0; other < last; other++) {
        merger->costs[from][other] = merger->costs[other][from] =
            other == from ? impossible : merger->costs[last][other];
    }
    price_pool(merger, into);
    return true;
}

static bool add_member(Merger *merger, Pool pool) {
    if (merger->pool_count == WINDOW && !merge_cheapest(merger)) {
        return false;
    }
    pool.root = merger->members.count;
    LIST_PUSH(merger->arena, &merger->members, (Member){pool, pool.root});
    merger->pools[merger->pool_count++] = pool;
    price_pool(merger, merger->pool_count - 1);
    return true;
}

static Pool *pool_of_member(Merger *merger, int member) {
    Member *members = merger->members.items;
    while (members[member].parent != member) {
        member = members[member].parent = members[members[member].parent].parent;
    }
    Pool *pool = merger->pools;
    while (pool->root != member) {
        pool++;
    }
    return pool;
}

static Pool pool_of_bank(const Bank *bank) {
    Pool pool = {.zero = {bank->fixed & 1 ? ZERO_PINNED : ZERO_ANY, bank->colors[0]}};
    for (unsigned slots = bank->fixed & ~1U; slots; slots &= slots - 1) {
        Rgb555 color = bank->colors[__builtin_ctz(slots)];
        pool_add(&pool, (Sample){lab_from_rgb555(color), color, 0}, __builtin_ctz(slots));
    }
    return pool;
}

static void weigh_entries(const Plan *plan, int *weights) {
    for (int i = 0, end = sprite_pixel_count(plan->sprite); i < end; i++) {
        weights[plan->entry_of_ink[plan->inks.pixels[i]]] += plan->inks.pixels[i] != 0;
    }
}

static bool add_groups(Merger *merger, const Plan *plan) {
    int weights[MAX_PALETTE_SIZE] = {0};
    weigh_entries(plan, weights);
    for (int group = 0; group < plan->group_count; group++) {
        Pool pool = {.zero = plan->zeros[group]};
        for (int i = 0; i < plan->entries.count; i++) { /* pinned entries come first */
            const Entry *entry = &plan->entries.items[i];
            if (entry->group == group) {
                pool_add(&pool, (Sample){lab_from_rgb555(entry->color), entry->color, weights[i]},
                         entry->pinned ? entry->slot : SLOT_ANY);
            }
        }
        if (!add_member(merger, pool)) {
            return false;
        }
    }
    return true;
}

/* Chooses each changed pool's colours anew, for those that its members really have. */
static void refit_pools(Merger *merger) {
    Samples samples[WINDOW] = {0};
    for (int i = 0; i < merger->members.count; i++) {
        add_weighted(merger->arena, &samples[pool_of_member(merger, i) - merger->pools],
                     &merger->members.items[i].pool);
    }
    for (int number = 0; number < merger->pool_count; number++) {
        Pool *pool = &merger->pools[number];
        bool exact = true;
        for (int i = 0; exact && i < samples[number].count; i++) {
            const Sample *sample = &samples[number].items[i];
            exact = pool->colors[nearest_in(pool, sample->lab)].near == sample->near;
        }
        if (!exact) {
            refit(merger, pool, &samples[number]);
        }
        unsigned taken = 1;
        for (int i = 0; i < pool->count; i++) {
            pool->slots[i] = i < pool->fixed_count ? pool->slots[i] : __builtin_ctz(~taken);
            taken |= 1U << pool->slots[i];
        }
    }
}

/* `before` and `after` are each entry's old self and its new colour. */
static void report_changes(Plan *plan, const Entry *before, const Rgb555 *after, const int *weights,
                           int count) {
    const SpriteSpec *spec = plan->sprite->spec;
    int64_t harm[MAX_PALETTE_SIZE]; /* with the entry's number in the low byte */
    int changed = 0;
    for (int i = 0; i < count; i++) {
        Rgb555 color = after[i];
        if (color != before[i].color) {
            harm[changed++] =
                (int64_t)lab_distance(lab_from_rgb555(color), lab_from_rgb555(before[i].color))
                    << 8 |
                i;
        }
    }
    if (changed == 0) {
        return;
    }
    loss_report(
        plan, spec->name.at,
        text_format(plan->sprite->arena,
                    "%d of the %d colours of sprite `%s` changed, so that the sheet fits its banks",
                    changed, count, spec->name.text));
    qsort(harm, (size_t)changed, sizeof(int64_t), compare_costs);
    for (int rank = changed - 1; rank >= max_int(changed - MOST_CHANGES_LISTED, 0); rank--) {
        int i = (int)(harm[rank] & 255);
        diag_add_note(&plan->diags, "#%06x became #%06x in %d pixel%s", loss_hex(before[i].color),
                      loss_hex(after[i]), weights[i], plural(weights[i]));
    }
}

/* Every group takes the whole of its pool, so that placement finds the same banks again. */
static void adopt_pools(Merger *merger, Plan *plan, int first_member) {
    int weights[MAX_PALETTE_SIZE] = {0}, count = plan->entries.count;
    weigh_entries(plan, weights);
    const Entry *before = plan->entries.items;
    uint8_t numbers[MAX_PALETTE_SIZE] = {0};
    Rgb555 after[MAX_PALETTE_SIZE] = {0};
    plan->entries.items = NULL;
    plan->entries.count = plan->entries.capacity = 0;
    for (int group = 0; group < plan->group_count; group++) {
        const Pool *pool = pool_of_member(merger, first_member + group);
        for (int i = 0; i < count; i++) {
            if (before[i].group == group) {
                int nearest = nearest_in(pool, lab_from_rgb555(before[i].color));
                numbers[i] = (uint8_t)(plan->entries.count + nearest);
                after[i] = pool->colors[nearest].near;
            }
        }
        for (int i = 0; i < pool->count; i++) {
            entry_add(plan, pool->colors[i].near, group * (merger->capacity + 1) + pool->slots[i]);
        }
        plan->zeros[group] = pool->zero;
    }
    for (int ink = 1; ink < plan->inks.count; ink++) {
        plan->entry_of_ink[ink] = numbers[plan->entry_of_ink[ink]];
    }
    report_changes(plan, before, after, weights, count);
}

/* The banks to hold back for 8bpp sprites that wait: what they could fill, but at most half. */
static int reserve_for_waiting(const Plan *plans, const Ints *members, const BankMap *map) {
    int colors = 0;
    for (int i = 0; i < members->count; i++) {
        const Plan *plan = &plans[members->items[i]];
        colors +=
            !plan->absent && plan->kind == PLAN_WAITING ? plan->sprite->census.color_count : 0;
    }
    return min_int(divide_up(colors, map->bank_size), bank_map_count(map, BANK_FREE) / 2);
}

static bool merge_plans(Arena *arena, Plan *const *plans, int count, const BankMap *others,
                        int free_banks) {
    Merger *merger = ARENA_NEW(arena, Merger, 1);
    merger->arena = arena;
    merger->capacity = others->bank_size - 1;
    for (int bank = 0; bank < MAX_BANKS; bank++) {
        if (others->banks[bank].use == BANK_OPEN) {
            add_member(merger, pool_of_bank(&others->banks[bank]));
        }
    }
    int member = merger->members.count, most = member + free_banks;
    bool ok = true;
    for (int i = 0; ok && i < count; i++) {
        ok = add_groups(merger, plans[i]);
    }
    while (ok && merger->pool_count > most) {
        ok = merge_cheapest(merger);
    }
    if (!ok) {
        return false;
    }
    refit_pools(merger);
    for (int i = 0; i < count; i++) {
        adopt_pools(merger, plans[i], member);
        plans[i]->merged = true;
        member += plans[i]->group_count;
    }
    return true;
}

bool merge_scene(Arena *arena, const Cast *cast, Plan *plans, int scene) {
    Arena *scratch = arena_child(arena);
    const Ints *members = &cast->members[scene];
    LIST(Plan *) yielding = {0};
    for (int i = 0; i < members->count; i++) {
        Plan *plan = &plans[members->items[i]];
        if (plan_may_merge(plan)) {
            LIST_PUSH(scratch, &yielding, plan);
            plan->absent = true;
        }
    }
    Placed others;
    bool ok = yielding.count && plans_place_scene(scratch, cast, plans, scene, &others);
    for (int i = 0; i < yielding.count; i++) {
        yielding.items[i]->absent = false;
    }
    if (ok) {
        const BankMap *map = others.placement.maps;
        ok = merge_plans(scratch, yielding.items, yielding.count, map,
                         bank_map_count(map, BANK_FREE) - reserve_for_waiting(plans, members, map));
    }
    arena_free(scratch);
    return ok;
}
