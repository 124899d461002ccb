/* Branch and bound, over tables from dynamic programming. An item's cost is split among its
 * overfull knapsacks, and each knapsack's table gives the least that its remaining members cost in
 * the tiles that are left. The tables' sum is a lower bound. It is exact once the items that
 * knapsacks share are decided, so those go first, and the rest follow without a wrong turn. A
 * second table gives the fewest OBJs in the tiles that are left, and so foresees a full OAM.
 *
 * If the steps run out, each knapsack's members are chosen again in turn with all others held. */
#include "pack/knapsack.h"

#include <stdlib.h>
#include <string.h>

enum {
    WIDEST_TABLE = 1024,
    LEAST_STEPS = 20000,
    STEPS_PER_ITEM = 1000,
    MOST_KNAPSACKS_TO_RETRY = 8, /* of an item that is chosen again */
};

static const int64_t UNREACHABLE = INT64_MAX / 4;

/* A knapsack that some choice would overfill. Tiles count above each member's fewest. */
typedef struct {
    long tiles, objs; /* that are left */
    int step;         /* tiles to a column of its tables */
    int columns;
    bool is_overfull, can_fill_oam;
    const int64_t *costs, *fewest_objs; /* the tables' rows for all the members; or NULL */
} Sack;

/* An item in a sack. The rows are for the members that are decided after it. */
typedef struct {
    Sack *sack;
    const Weight *weights;
    int fewest_tiles;
    const int64_t *costs_before, *costs, *fewest_objs;
} Seat;

typedef struct {
    int item, option_count;
    int64_t *costs; /* above the cheapest, as one number */
    int64_t *rises; /* of the bound, by option, at the present node */
    LIST(Seat) seats;
    int overfull; /* of its sacks */
} Decision;

typedef struct {
    Arena *arena;
    Decision *decisions;
    int count;
    int *path, *chosen;
    int64_t best;
    long steps;
} Search;

bool cost_less(Cost a, Cost b) {
    int at = 0;
    while (at < CRITERIA - 1 && a.by[at] == b.by[at]) {
        at++;
    }
    return a.by[at] < b.by[at];
}

static int cheapest_option(const KnapsackItem *item) {
    int best = 0;
    for (int i = 1; i < item->option_count; i++) {
        best = cost_less(item->costs[i], item->costs[best]) ? i : best;
    }
    return best;
}

/* The worth of each criterion in one number. The last ones count for nothing if it would overflow.
 */
static Cost exchange_rates(const KnapsackProblem *problem) {
    Cost spans = {{1, 1, 1, 1}};
    for (int i = 0; i < problem->item_count; i++) {
        const KnapsackItem *item = &problem->items[i];
        for (int by = 0; by < CRITERIA; by++) {
            int64_t low = item->costs[0].by[by];
            int64_t high = low;
            for (int n = 1; n < item->option_count; n++) {
                low = item->costs[n].by[by] < low ? item->costs[n].by[by] : low;
                high = item->costs[n].by[by] > high ? item->costs[n].by[by] : high;
            }
            spans.by[by] += high - low;
        }
    }
    int counted = 0;
    for (int64_t room = UNREACHABLE / 4; counted < CRITERIA && room >= spans.by[counted];) {
        room /= spans.by[counted++];
    }
    Cost rates = {{0}};
    for (int64_t rate = 1; counted-- > 0; rate *= spans.by[counted]) {
        rates.by[counted] = rate;
    }
    return rates;
}

static Decision decision_new(Arena *arena, const KnapsackItem *item, int number, Cost rates) {
    Decision decision = {.item = number,
                         .option_count = item->option_count,
                         .costs = ARENA_NEW(arena, int64_t, item->option_count),
                         .rises = ARENA_NEW(arena, int64_t, item->option_count)};
    const Cost *cheapest = &item->costs[cheapest_option(item)];
    for (int n = 0; n < item->option_count; n++) {
        for (int by = 0; by < CRITERIA; by++) {
            decision.costs[n] += (item->costs[n].by[by] - cheapest->by[by]) * rates.by[by];
        }
    }
    return decision;
}

/* Seats the members, unless no choice can overfill it. False if every choice does. */
static bool add_sack(Search *search, const KnapsackProblem *problem, const Knapsack *knapsack) {
    Sack *sack = ARENA_NEW(search->arena, Sack, 1);
    *sack = (Sack){.tiles = knapsack->tiles, .objs = knapsack->objs};
    int *fewest = ARENA_NEW(search->arena, int, knapsack->members.count);
    long cheap_tiles = 0, cheap_objs = 0, most_tiles = 0, most_objs = 0;
    for (int i = 0; i < knapsack->members.count; i++) {
        const KnapsackMember *member = &knapsack->members.items[i];
        const KnapsackItem *item = &problem->items[member->item];
        Weight most = member->weights[cheapest_option(item)];
        cheap_tiles += most.tiles;
        cheap_objs += most.objs;
        fewest[i] = most.tiles;
        for (int n = 0; n < item->option_count; n++) {
            fewest[i] = min_int(fewest[i], member->weights[n].tiles);
            most.tiles = max_int(most.tiles, member->weights[n].tiles);
            most.objs = max_int(most.objs, member->weights[n].objs);
        }
        most_tiles += most.tiles;
        most_objs += most.objs;
        sack->tiles -= fewest[i];
    }
    sack->is_overfull = cheap_tiles > knapsack->tiles || cheap_objs > knapsack->objs;
    sack->can_fill_oam = most_objs > knapsack->objs;
    if (sack->tiles < 0 || (most_tiles <= knapsack->tiles && !sack->can_fill_oam)) {
        return sack->tiles >= 0;
    }
    long spread = most_tiles - (knapsack->tiles - sack->tiles);
    sack->tiles = sack->tiles < spread ? sack->tiles : spread;
    sack->step = (int)(sack->tiles / (WIDEST_TABLE + 1)) + 1;
    sack->columns = (int)(sack->tiles / sack->step) + 1;
    const int64_t *zeros = ARENA_NEW(search->arena, int64_t, sack->columns);
    sack->costs = sack->is_overfull ? zeros : NULL;
    sack->fewest_objs = sack->can_fill_oam ? zeros : NULL;
    for (int i = 0; i < knapsack->members.count; i++) {
        const KnapsackMember *member = &knapsack->members.items[i];
        Decision *decision = &search->decisions[member->item];
        LIST_PUSH(search->arena, &decision->seats,
                  (Seat){.sack = sack, .weights = member->weights, .fewest_tiles = fewest[i]});
        decision->overfull += sack->is_overfull;
    }
    return knapsack->members.count > 0;
}

/* The row for one more member, whose options have these `values`. */
static const int64_t *next_row(Arena *arena, const Seat *seat, const int64_t *after,
                               const int64_t *values, int option_count) {
    const Sack *sack = seat->sack;
    int64_t *row = ARENA_NEW(arena, int64_t, sack->columns);
    for (int column = 0; column < sack->columns; column++) {
        row[column] = UNREACHABLE;
    }
    for (int n = 0; n < option_count; n++) {
        int width = (seat->weights[n].tiles - seat->fewest_tiles) / sack->step;
        for (int column = width; column < sack->columns; column++) {
            int64_t value = values[n] + after[column - width];
            row[column] = value < row[column] ? value : row[column];
        }
    }
    return row;
}

/* Returns the bound before anything is decided. */
static int64_t fill_tables(Search *search) {
    int64_t bound = 0;
    for (int at = search->count - 1; at >= 0; at--) {
        Decision *decision = &search->decisions[at];
        int64_t *values = decision->rises;
        for (int i = 0; i < decision->seats.count; i++) {
            Seat *seat = &decision->seats.items[i];
            Sack *sack = seat->sack;
            seat->costs = sack->costs;
            seat->fewest_objs = sack->fewest_objs;
            if (sack->is_overfull) {
                for (int n = 0; n < decision->option_count; n++) {
                    values[n] = decision->costs[n] / decision->overfull;
                }
                sack->costs = seat->costs_before =
                    next_row(search->arena, seat, seat->costs, values, decision->option_count);
                bound += sack->costs[sack->columns - 1] - seat->costs[sack->columns - 1];
            }
            if (sack->can_fill_oam) {
                for (int n = 0; n < decision->option_count; n++) {
                    values[n] = seat->weights[n].objs;
                }
                sack->fewest_objs = next_row(search->arena, seat, seat->fewest_objs, values,
                                             decision->option_count);
            }
        }
    }
    return bound;
}

static int64_t rise_of(const Decision *decision, int option) {
    int64_t rise = decision->costs[option];
    for (int i = 0; i < decision->seats.count; i++) {
        const Seat *seat = &decision->seats.items[i];
        const Sack *sack = seat->sack;
        long tiles = sack->tiles - (seat->weights[option].tiles - seat->fewest_tiles);
        if (tiles < 0 ||
            (sack->can_fill_oam &&
             seat->weights[option].objs + seat->fewest_objs[tiles / sack->step] > sack->objs)) {
            return UNREACHABLE;
        }
        if (sack->is_overfull) {
            rise += seat->costs[tiles / sack->step] - seat->costs_before[sack->tiles / sack->step];
        }
    }
    return rise;
}

static void load(const Decision *decision, int option, long times) {
    for (int i = 0; i < decision->seats.count; i++) {
        const Seat *seat = &decision->seats.items[i];
        seat->sack->tiles -= times * (seat->weights[option].tiles - seat->fewest_tiles);
        seat->sack->objs -= times * seat->weights[option].objs;
    }
}

static void descend(Search *search, int at, int64_t bound) {
    if (at == search->count) {
        search->best = bound;
        for (int i = 0; i < search->count; i++) {
            search->chosen[search->decisions[i].item] = search->path[i];
        }
        return;
    }
    Decision *decision = &search->decisions[at];
    for (int n = 0; n < decision->option_count; n++) {
        decision->rises[n] = rise_of(decision, n);
    }
    while (search->steps-- > 0) {
        int option = 0;
        for (int n = 1; n < decision->option_count; n++) {
            option = decision->rises[n] < decision->rises[option] ? n : option;
        }
        int64_t rise = decision->rises[option];
        if (rise == UNREACHABLE || bound + rise >= search->best) {
            return;
        }
        decision->rises[option] = UNREACHABLE;
        search->path[at] = option;
        load(decision, option, 1);
        descend(search, at + 1, bound + rise);
        load(decision, option, -1);
    }
}

static int compare_decisions(const void *left, const void *right) {
    const Decision *a = left;
    const Decision *b = right;
    if ((a->option_count == 1) != (b->option_count == 1)) {
        return a->option_count - b->option_count;
    }
    return a->seats.count != b->seats.count ? b->seats.count - a->seats.count : a->item - b->item;
}

/* With `improves`, `chosen` holds a choice that keeps the limits, and only a cheaper one replaces
 * it. Sets whether the search was complete. */
static bool search_all(Arena *arena, const KnapsackProblem *problem, bool improves, int *chosen,
                       bool *complete) {
    int count = problem->item_count;
    Search search = {.arena = arena_child(arena),
                     .count = count,
                     .best = improves ? 0 : UNREACHABLE,
                     .steps = (improves ? 0 : LEAST_STEPS) + (long)STEPS_PER_ITEM * count};
    search.chosen = chosen;
    search.decisions = ARENA_NEW(search.arena, Decision, count);
    search.path = ARENA_NEW(search.arena, int, count);
    Cost rates = exchange_rates(problem);
    for (int i = 0; i < count; i++) {
        search.decisions[i] = decision_new(search.arena, &problem->items[i], i, rates);
        search.best += improves ? search.decisions[i].costs[chosen[i]] : 0;
    }
    bool possible = true;
    for (int i = 0; i < problem->knapsack_count && possible; i++) {
        possible = add_sack(&search, problem, &problem->knapsacks[i]);
    }
    if (possible) {
        qsort(search.decisions, (size_t)count, sizeof(Decision), compare_decisions);
        descend(&search, 0, fill_tables(&search));
    }
    arena_free(search.arena);
    *complete = search.steps > 0;
    return search.best != UNREACHABLE;
}

/* An item's place in a knapsack. */
typedef struct {
    int knapsack;
    const Weight *weights;
} Membership;

typedef LIST(Membership) Memberships;

typedef struct {
    const KnapsackProblem *problem;
    Memberships *memberships; /* one an item */
    Knapsack *left;           /* of each: no members, and the room that the present choice leaves */
    int *chosen;
} Retry;

static void take_room(const Retry *retry, int item, long times) {
    for (int i = 0; i < retry->memberships[item].count; i++) {
        const Membership *membership = &retry->memberships[item].items[i];
        Weight weight = membership->weights[retry->chosen[item]];
        retry->left[membership->knapsack].tiles -= times * weight.tiles;
        retry->left[membership->knapsack].objs -= times * weight.objs;
    }
}

static void choose_members_again(Arena *arena, const Retry *retry, const Knapsack *knapsack) {
    LIST(KnapsackItem) items = {0};
    LIST(int) numbers = {0}, chosen = {0}, touched = {0};
    for (int i = 0; i < knapsack->members.count; i++) {
        int item = knapsack->members.items[i].item;
        const Memberships *memberships = &retry->memberships[item];
        if (memberships->count > MOST_KNAPSACKS_TO_RETRY) {
            continue;
        }
        take_room(retry, item, -1);
        for (int n = 0; n < memberships->count; n++) {
            Knapsack *left = &retry->left[memberships->items[n].knapsack];
            if (!left->members.count) {
                LIST_PUSH(arena, &touched, memberships->items[n].knapsack);
            }
            LIST_PUSH(arena, &left->members,
                      (KnapsackMember){items.count, memberships->items[n].weights});
        }
        LIST_PUSH(arena, &items, retry->problem->items[item]);
        LIST_PUSH(arena, &numbers, item);
        LIST_PUSH(arena, &chosen, retry->chosen[item]);
    }
    Knapsack *knapsacks = ARENA_NEW(arena, Knapsack, touched.count);
    for (int i = 0; i < touched.count; i++) {
        Knapsack *left = &retry->left[touched.items[i]];
        knapsacks[i] = *left;
        memset(&left->members, 0, sizeof left->members);
    }
    KnapsackProblem part = {items.items, items.count, knapsacks, touched.count};
    bool complete = false;
    search_all(arena, &part, true, chosen.items, &complete);
    for (int i = 0; i < numbers.count; i++) {
        retry->chosen[numbers.items[i]] = chosen.items[i];
        take_room(retry, numbers.items[i], 1);
    }
}

bool knapsack_solve(Arena *arena, const KnapsackProblem *problem, int *chosen) {
    bool complete = false;
    bool found = search_all(arena, problem, false, chosen, &complete);
    if (!found || complete) {
        return found;
    }
    Arena *scratch = arena_child(arena);
    Retry retry = {problem, ARENA_NEW(scratch, Memberships, problem->item_count),
                   ARENA_NEW(scratch, Knapsack, problem->knapsack_count), chosen};
    for (int i = 0; i < problem->knapsack_count; i++) {
        const Knapsack *knapsack = &problem->knapsacks[i];
        retry.left[i] = (Knapsack){.tiles = knapsack->tiles, .objs = knapsack->objs};
        for (int n = 0; n < knapsack->members.count; n++) {
            const KnapsackMember *member = &knapsack->members.items[n];
            LIST_PUSH(scratch, &retry.memberships[member->item], (Membership){i, member->weights});
        }
    }
    for (int i = 0; i < problem->item_count; i++) {
        take_room(&retry, i, 1);
    }
    for (int i = 0; i < problem->knapsack_count; i++) {
        choose_members_again(scratch, &retry, &problem->knapsacks[i]);
    }
    arena_free(scratch);
    return true;
}
