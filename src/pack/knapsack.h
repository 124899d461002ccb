/* Picks one option for each item, at the least cost that keeps every limit: the multiple-choice
 * knapsack problem, with many knapsacks that share items. */
#ifndef GBASPR_PACK_KNAPSACK_H
#define GBASPR_PACK_KNAPSACK_H

#include <stdint.h>

#include "base/arena.h"
#include "base/numbers.h"

enum { CRITERIA = 4 };

/* Costs add up criterion by criterion, and an earlier criterion outweighs all later ones. */
typedef struct {
    int64_t by[CRITERIA];
} Cost;

typedef struct {
    const Cost *costs; /* one an option */
    int option_count;
} KnapsackItem;

typedef struct {
    int tiles, objs;
} Weight;

typedef struct {
    int item;
    const Weight *weights; /* one an option */
} KnapsackMember;

typedef struct {
    LIST(KnapsackMember) members;
    long tiles, objs; /* the limits */
} Knapsack;

typedef struct {
    const KnapsackItem *items;
    int item_count;
    const Knapsack *knapsacks;
    int knapsack_count;
} KnapsackProblem;

bool cost_less(Cost a, Cost b);

/* Sets one option an item. False if it finds no choice that keeps the limits. The search is bounded
 * by steps, which only a large problem with many shared items uses up. */
bool knapsack_solve(Arena *arena, const KnapsackProblem *problem, int *chosen);

#endif
