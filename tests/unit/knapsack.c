/* The knapsack solver against brute force. */
#include "pack/knapsack.h"

#include "base/random.h"
#include "support/check.h"

enum { MOST_OPTIONS = 4 };

typedef struct {
    int items, knapsacks, reach; /* an item is in up to `reach` knapsacks that follow one another */
} Shape;

/* Options trade tiles for OBJs, as a sprite's do; a few stream instead. */
static KnapsackProblem random_problem(Arena *arena, Random *random, Shape shape) {
    KnapsackItem *items = ARENA_NEW(arena, KnapsackItem, shape.items);
    Knapsack *knapsacks = ARENA_NEW(arena, Knapsack, shape.knapsacks);
    for (int i = 0; i < shape.items; i++) {
        int count = 1 + random_below(random, MOST_OPTIONS);
        Cost *costs = ARENA_NEW(arena, Cost, count);
        Weight options[MOST_OPTIONS] = {{0}};
        int tiles = 20 + random_below(random, 200);
        for (int n = 0; n < count; n++, tiles -= random_below(random, tiles / 2)) {
            options[n] = (Weight){tiles, 1 + n};
            costs[n].by[0] = !random_below(random, 12);
            costs[n].by[2] = random_below(random, 4) ? 0 : tiles;
            costs[n].by[3] = tiles;
        }
        int first = random_below(random, shape.knapsacks);
        int end = min_int(first + 1 + random_below(random, shape.reach), shape.knapsacks);
        for (Knapsack *knapsack = knapsacks + first; knapsack < knapsacks + end; knapsack++) {
            int copies = 1 + random_below(random, 6);
            Weight *weights = ARENA_NEW(arena, Weight, count);
            for (int n = 0; n < count; n++) {
                weights[n] = (Weight){options[n].tiles, copies * options[n].objs};
                costs[n].by[1] += weights[n].objs;
            }
            LIST_PUSH(arena, &knapsack->members, (KnapsackMember){i, weights});
            int aim = random_below(random, count);
            knapsack->tiles += weights[aim].tiles + random_below(random, 12);
            knapsack->objs += weights[aim].objs + random_below(random, 4);
        }
        items[i] = (KnapsackItem){costs, count};
    }
    return (KnapsackProblem){items, shape.items, knapsacks, shape.knapsacks};
}

static bool fits(const KnapsackProblem *problem, const int *chosen) {
    for (int i = 0; i < problem->knapsack_count; i++) {
        Knapsack left = problem->knapsacks[i];
        for (int n = 0; n < left.members.count; n++) {
            const KnapsackMember *member = &left.members.items[n];
            left.tiles -= member->weights[chosen[member->item]].tiles;
            left.objs -= member->weights[chosen[member->item]].objs;
        }
        if (left.tiles < 0 || left.objs < 0) {
            return false;
        }
    }
    return true;
}

static Cost total(const KnapsackProblem *problem, const int *chosen) {
    Cost sum = {{0}};
    for (int i = 0; i < problem->item_count; i++) {
        for (int by = 0; by < CRITERIA; by++) {
            sum.by[by] += problem->items[i].costs[chosen[i]].by[by];
        }
    }
    return sum;
}

static bool brute_force(Arena *arena, const KnapsackProblem *problem, Cost *best) {
    int *chosen = ARENA_NEW(arena, int, problem->item_count);
    bool found = false;
    for (int carry = 0; carry < problem->item_count;) {
        if (fits(problem, chosen) && (!found || cost_less(total(problem, chosen), *best))) {
            *best = total(problem, chosen);
            found = true;
        }
        for (carry = 0; carry < problem->item_count &&
                        ++chosen[carry] == problem->items[carry].option_count;) {
            chosen[carry++] = 0;
        }
    }
    return found;
}

static void small_problems_are_solved_exactly(Context *context) {
    int solvable = 0;
    for (int seed = 0; seed < 600; seed++) {
        check_about("seed %d", seed);
        Random random = {(uint64_t)seed};
        Arena *arena = arena_child(context->arena);
        KnapsackProblem problem =
            random_problem(arena, &random, (Shape){2 + seed % 8, 1 + seed % 5, 1 + seed % 3});
        int *chosen = ARENA_NEW(arena, int, problem.item_count);
        Cost best = {{0}};
        bool exists = brute_force(arena, &problem, &best);
        if (CHECK_INT(knapsack_solve(arena, &problem, chosen), exists) && exists) {
            CHECK(fits(&problem, chosen) && !cost_less(best, total(&problem, chosen)));
            solvable++;
        }
        arena_free(arena);
    }
    CHECK(solvable > 300 && solvable < 600);
}

/* These are too large for a complete search, and for brute force. */
static void no_one_item_improves_a_large_answer(Context *context) {
    for (int seed = 0; seed < 6; seed++) {
        check_about("seed %d", seed);
        Random random = {(uint64_t)seed};
        KnapsackProblem problem = random_problem(context->arena, &random, (Shape){200, 25, 3});
        int *chosen = ARENA_NEW(context->arena, int, problem.item_count);
        if (!CHECK(knapsack_solve(context->arena, &problem, chosen) && fits(&problem, chosen))) {
            continue;
        }
        Cost found = total(&problem, chosen);
        for (int i = 0; i < problem.item_count; i++) {
            int own = chosen[i];
            for (chosen[i] = 0; chosen[i] < problem.items[i].option_count; chosen[i]++) {
                CHECK(!fits(&problem, chosen) || !cost_less(total(&problem, chosen), found));
            }
            chosen[i] = own;
        }
    }
}

int main(void) {
    return RUN_TESTS(TEST(small_problems_are_solved_exactly),
                     TEST(no_one_item_improves_a_large_answer));
}
