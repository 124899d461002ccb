/* Ward's method: the two groups whose union adds the least squared error are joined, again and
 * again. Each round finds every group's cheapest partner and joins the cheapest pairs. Partners are
 * sought outwards in the order of lightness, whose difference bounds the cost from below. */
#include "tiles/likeness.h"

#include <stdlib.h>

#include "quantize/oklab.h"

enum {
    PLANES = 3,
    AXIS_DIVISOR = 8,
    MOST_COMPARISONS = 1 << 20, /* in a round, unless that leaves a group fewer than the next */
    FEWEST_CANDIDATES = 8,
    JOINED_SHARE = 5, /* a round joins at most one in so many groups */
    WEIGHT_ONE = 256,
};

/* Far from every colour. */
static const Lab CLEAR = {LAB_WHITE / 2, -LAB_WHITE / 2, -LAB_WHITE / 2};

typedef struct {
    int16_t planes[PLANES][TILE_PIXELS];
} Look;

typedef struct {
    Look mean;
    int64_t weight;
    int32_t totals[PLANES];
    int parent, flips; /* once it is joined to another; otherwise its own number */
    int partner, partner_flips;
    int64_t cost;
    bool changed;
} Group;

typedef struct {
    int64_t key;
    int group;
} Ranked;

static int compare_ranked(const void *left, const void *right) {
    const Ranked *a = left, *b = right;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : a->group - b->group;
}

static void add_up(Group *group) {
    for (int plane = 0; plane < PLANES; plane++) {
        group->totals[plane] = 0;
        for (int i = 0; i < TILE_PIXELS; i++) {
            group->totals[plane] += group->mean.planes[plane][i];
        }
    }
}

static void start_group(const Rgba *pixels, Group *group) {
    for (int i = 0; i < TILE_PIXELS; i++) {
        Lab lab = pixels[i].a ? lab_from_rgba(pixels[i]) : CLEAR;
        group->mean.planes[0][i] = (int16_t)(lab.l / AXIS_DIVISOR);
        group->mean.planes[1][i] = (int16_t)(lab.a / AXIS_DIVISOR);
        group->mean.planes[2][i] = (int16_t)(lab.b / AXIS_DIVISOR);
    }
    add_up(group);
}

static int64_t distance(const Look *a, const Look *b, int64_t enough) {
    int32_t sum = 0;
    for (int plane = 0; plane < PLANES && sum < enough; plane++) {
        for (int i = 0; i < TILE_PIXELS; i++) {
            int16_t gap = (int16_t)(a->planes[plane][i] - b->planes[plane][i]);
            sum += gap * gap;
        }
    }
    return sum;
}

static int64_t gap_of_totals(const Group *a, const Group *b, int planes) {
    int64_t sum = 0;
    for (int plane = 0; plane < planes; plane++) {
        int64_t gap = a->totals[plane] - b->totals[plane];
        sum += gap * gap;
    }
    return sum / TILE_PIXELS;
}

static void consider(Group *group, const Look *flipped, int flip_kinds, const Group *other) {
    int64_t factor = WEIGHT_ONE * group->weight * other->weight / (group->weight + other->weight);
    int64_t enough = group->cost / factor;
    if (gap_of_totals(group, other, PLANES) >= enough) {
        return;
    }
    for (int flips = 0; flips < flip_kinds; flips++) {
        int64_t found = distance(&flipped[flips], &other->mean, enough);
        if (found < enough) {
            enough = found;
            group->cost = found * factor;
            group->partner = other->parent;
            group->partner_flips = flips;
        }
    }
}

static void find_partner(Group *groups, const Ranked *order, int count, int rank, int flip_kinds) {
    Group *group = &groups[order[rank].group];
    Look flipped[FLIP_KINDS];
    for (int flips = 0; flips < flip_kinds; flips++) {
        for (int i = 0; i < PLANES * TILE_PIXELS; i++) {
            flipped[flips].planes[i / TILE_PIXELS][i % TILE_PIXELS] =
                group->mean.planes[i / TILE_PIXELS][i % TILE_PIXELS ^ flip_mask(flips)];
        }
    }
    group->cost = INT64_MAX;
    int64_t least_factor = WEIGHT_ONE * group->weight / (group->weight + 1);
    int reach = max_int(MOST_COMPARISONS / count, FEWEST_CANDIDATES) / 2;
    bool open[2] = {true, true};
    for (int step = 1; step <= reach && (open[0] || open[1]); step++) {
        for (int side = 0; side < 2; side++) {
            int at = side ? rank + step : rank - step;
            open[side] =
                open[side] && at >= 0 && at < count &&
                gap_of_totals(group, &groups[order[at].group], 1) * least_factor < group->cost;
            if (open[side]) {
                consider(group, flipped, flip_kinds, &groups[order[at].group]);
            }
        }
    }
}

static void join(Group *group, Group *into) {
    int64_t weight = group->weight + into->weight;
    for (int plane = 0; plane < PLANES; plane++) {
        for (int i = 0; i < TILE_PIXELS; i++) {
            int16_t *mean = &into->mean.planes[plane][i];
            int gap = group->mean.planes[plane][i ^ flip_mask(group->partner_flips)] - *mean;
            *mean = (int16_t)(*mean + gap * group->weight / weight);
        }
    }
    into->weight = weight;
    add_up(into);
    group->parent = into->parent;
    group->flips = group->partner_flips;
    group->changed = into->changed = true;
}

/* Returns how many groups are left, at the start of `order`. A union is never nearer to a third
 * group than both its parts were, so only the partners of changed groups are sought again. */
static int join_cheapest(Group *groups, Ranked *order, int count, int most, int flip_kinds) {
    for (int i = 0; i < count; i++) {
        order[i].key = groups[order[i].group].totals[0];
    }
    qsort(order, (size_t)count, sizeof *order, compare_ranked);
    for (int rank = 0; rank < count; rank++) {
        const Group *group = &groups[order[rank].group];
        if (group->changed || groups[group->partner].changed) {
            find_partner(groups, order, count, rank, flip_kinds);
        }
    }
    for (int i = 0; i < count; i++) {
        groups[order[i].group].changed = false;
        order[i].key = groups[order[i].group].cost;
    }
    qsort(order, (size_t)count, sizeof *order, compare_ranked);
    int tried = max_int(min_int(count / JOINED_SHARE, (count - most) / 2), 1), left = 0;
    for (int i = 0; i < tried; i++) {
        Group *group = &groups[order[i].group];
        if (!group->changed && !groups[group->partner].changed) {
            join(group, &groups[group->partner]);
        }
    }
    for (int i = 0; i < count; i++) {
        if (groups[order[i].group].parent == order[i].group) {
            order[left++] = order[i];
        }
    }
    return left;
}

void likeness_group(Arena *arena, const Patterns *patterns, Likeness *items, int count, int most) {
    Arena *scratch = arena_child(arena);
    Group *groups = ARENA_NEW(scratch, Group, count);
    Ranked *order = ARENA_NEW(scratch, Ranked, count);
    for (int i = 0; i < count; i++) {
        start_group(patterns->list.items[items[i].pattern].pixels, &groups[i]);
        groups[i].weight = items[i].weight;
        groups[i].parent = order[i].group = i;
        groups[i].changed = true;
    }
    for (int left = count; left > most;) {
        left = join_cheapest(groups, order, left, most,
                             patterns->reuse == REUSE_FLIPPED ? FLIP_KINDS : 1);
    }
    int *numbers = ARENA_NEW(scratch, int, count); /* of a group, plus one */
    for (int i = 0, numbered = 0; i < count; i++) {
        int root = i;
        for (items[i].flips = 0; groups[root].parent != root; root = groups[root].parent) {
            items[i].flips ^= groups[root].flips;
        }
        numbers[root] = numbers[root] ? numbers[root] : ++numbered;
        items[i].group = numbers[root] - 1;
    }
    arena_free(scratch);
}
