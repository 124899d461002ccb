/* One scene is a pagination problem, which batch.c solves. Several add graph colouring to it. They
 * are solved greedily, a batch at a time: a batch sees the overlay of its scenes' maps, so what it
 * is granted is free in all of them. Where that fails the order changes, and those who were refused
 * go first, as in Joslin and Clements's squeaky wheel optimization. */
#include "palette/palette.h"

#include <stdlib.h>

#include "base/intern.h"
#include "base/random.h"
#include "palette/batch.h"

enum {
    SCENE_ORDERS = 4,
    FEWEST_REQUEST_ORDERS = 12,
    REQUEST_STEPS = 6000, /* requests placed in all those orders, where that allows more of them */
    ORDERS_PER_START = 6,
};

/* Requests go by ascending rank, and those of one rank are a batch. */
typedef struct {
    int64_t rank;
    int request;
} Turn;

typedef struct {
    Arena *arena;
    const BankProblem *problem;
    Placement *out;
    Turn *turns;
    int *order;       /* the requests of `turns` */
    int64_t *urgency; /* of each scene */
} Search;

static bool is_absolute(const BankRequest *request) {
    return request->arrangement == GROUPS_ABSOLUTE;
}

static bool place_alone(const Search *search, const int *members, int count, BankMap *map,
                        Shortfall *shortfall) {
    Batch batch = {search->problem->requests, search->out->grants, members, count};
    *map = search->problem->taken;
    bool ok = batch_place_groups(search->arena, &batch, map, shortfall);
    for (int i = 0; i < count && !shortfall->clashes; i++) {
        const BankRequest *request = &batch.requests[members[i]];
        if (is_absolute(request) &&
            !place_absolute_colors(request, map, &batch.grants[members[i]])) {
            shortfall->uncounted = true;
            ok = false;
        }
    }
    return ok;
}

static BankMap room_for(const Search *search, const int *members, int count) {
    BankMap map = search->problem->taken;
    for (int i = 0; i < count; i++) {
        const BankRequest *request = &search->problem->requests[members[i]];
        for (int j = 0; j < request->scene_count; j++) {
            bank_map_overlay(&map, &search->out->maps[request->scenes[j]]);
        }
    }
    return map;
}

static void enter_grants(const Search *search, const int *members, int count) {
    for (int i = 0; i < count; i++) {
        const BankRequest *request = &search->problem->requests[members[i]];
        const BankGrant *grant = &search->out->grants[members[i]];
        for (int j = 0; j < request->scene_count && !grant->refused; j++) {
            grant_enter(request, grant, &search->out->maps[request->scenes[j]]);
        }
    }
}

static int compare_turns(const void *left, const void *right) {
    const Turn *a = left, *b = right;
    return a->rank != b->rank ? (a->rank > b->rank) - (a->rank < b->rank) : a->request - b->request;
}

/* Absolute groups have no choice of bank, so they go first, and each alone. */
static void sort_turns(const Search *search) {
    for (int i = 0; i < search->problem->count; i++) {
        search->turns[i].request = i;
        if (is_absolute(&search->problem->requests[i])) {
            search->turns[i].rank =
                INT64_MIN +
                (int64_t)search->problem->requests[i].lateness * search->problem->count + i;
        }
    }
    qsort(search->turns, (size_t)search->problem->count, sizeof(Turn), compare_turns);
    for (int i = 0; i < search->problem->count; i++) {
        search->order[i] = search->turns[i].request;
    }
}

/* `turns` has a rank for each request. It goes on after a refusal, to find them all. */
static bool place_in_turn(const Search *search) {
    const BankProblem *problem = search->problem;
    Placement *out = search->out;
    sort_turns(search);
    for (int scene = 0; scene < problem->scene_count; scene++) {
        out->maps[scene] = problem->taken;
    }
    bool ok = true;
    for (int first = 0, end = 0; first < problem->count; first = end) {
        while (end < problem->count && search->turns[end].rank == search->turns[first].rank) {
            end++;
        }
        Batch batch = {problem->requests, out->grants, search->order + first, end - first};
        BankMap map = room_for(search, batch.members, batch.count);
        ok = batch_place_groups(search->arena, &batch, &map, &out->shortfall) && ok;
        enter_grants(search, batch.members, batch.count);
    }
    for (int turn = 0; turn < problem->count; turn++) {
        int i = search->order[turn];
        if (is_absolute(&problem->requests[i])) {
            BankMap map = room_for(search, &i, 1);
            ok = place_absolute_colors(&problem->requests[i], &map, &out->grants[i]) && ok;
            enter_grants(search, &i, 1);
        }
    }
    return ok;
}

/* Requests of the same scenes are a batch, and those of the most scenes go first. */
static bool place_by_company(const Search *search) {
    InternTable companies = {.arena = search->arena};
    for (int i = 0; i < search->problem->count; i++) {
        const BankRequest *request = &search->problem->requests[i];
        Bytes key = {(const uint8_t *)request->scenes, (size_t)request->scene_count * sizeof(int)};
        search->turns[i].rank = (int64_t)request->scene_count * INT32_MIN +
                                (request->scene_count ? intern_add(&companies, key) : 0);
    }
    return place_in_turn(search);
}

/* Also sets each scene's urgency to the banks that it takes. */
static bool each_scene_fits(const Search *search) {
    const BankProblem *problem = search->problem;
    Placement *out = search->out;
    typedef LIST(int) Members;
    Members *members = ARENA_NEW(search->arena, Members, problem->scene_count);
    for (int i = 0; i < problem->count; i++) {
        for (int j = 0; j < problem->requests[i].scene_count; j++) {
            LIST_PUSH(search->arena, &members[problem->requests[i].scenes[j]], i);
        }
    }
    out->scene = NO_SCENE;
    for (int scene = problem->scene_count - 1; scene >= 0; scene--) {
        out->crowded[scene] = !place_alone(search, members[scene].items, members[scene].count,
                                           &out->maps[scene], &out->shortfall);
        out->scene = out->crowded[scene] ? scene : out->scene;
        search->urgency[scene] = out->shortfall.needed;
    }
    if (out->scene > 0) {
        place_alone(search, members[out->scene].items, members[out->scene].count,
                    &out->maps[out->scene], &out->shortfall);
    }
    return out->scene == NO_SCENE;
}

static void mark_crowded(const Search *search) {
    const BankProblem *problem = search->problem;
    for (int scene = 0; scene < problem->scene_count; scene++) {
        search->out->crowded[scene] = false;
    }
    for (int i = 0; i < problem->count; i++) {
        for (int j = 0; search->out->grants[i].refused && j < problem->requests[i].scene_count;
             j++) {
            search->out->crowded[problem->requests[i].scenes[j]] = true;
        }
    }
}

/* A scene's requests that have no place yet are a batch, and the fullest scene goes first. */
static bool place_by_scene(const Search *search) {
    const BankProblem *problem = search->problem;
    for (int round = 0; round < SCENE_ORDERS; round++) {
        for (int i = 0; i < problem->count; i++) {
            search->turns[i].rank = INT64_MAX;
            for (int j = 0; j < problem->requests[i].scene_count; j++) {
                int scene = problem->requests[i].scenes[j];
                int64_t rank = search->urgency[scene] * INT32_MIN + scene;
                search->turns[i].rank = rank < search->turns[i].rank ? rank : search->turns[i].rank;
            }
        }
        if (place_in_turn(search)) {
            return true;
        }
        mark_crowded(search);
        for (int scene = 0; scene < problem->scene_count; scene++) {
            search->urgency[scene] += search->out->crowded[scene] ? MAX_BANKS << round : 0;
        }
    }
    return false;
}

static int64_t bulk_of(const BankRequest *request) {
    int slots = request->loose_count + request->copy_count * request->copy_length * MAX_BANK_SIZE;
    for (int group = 0; group < request->group_count; group++) {
        slots +=
            request->exclusive ? MAX_BANK_SIZE : __builtin_popcount(request->groups[group].fixed);
    }
    return (int64_t)slots * request->scene_count;
}

/* One request at a time: the bulkiest first, and in later starts in any order. */
static bool place_singly(const Search *search) {
    enum { MOST_URGENCY = 1 << 20 };
    const BankProblem *problem = search->problem;
    int64_t *urgency = ARENA_NEW(search->arena, int64_t, problem->count);
    int rounds = max_int(FEWEST_REQUEST_ORDERS, REQUEST_STEPS / problem->count);
    int rounds_per_start = max_int(ORDERS_PER_START, min_int(problem->count / 2, rounds));
    Random random = {0};
    for (int round = 0; round < rounds; round++) {
        for (int i = 0; i < problem->count; i++) {
            if (round % rounds_per_start == 0) {
                urgency[i] = round ? random_below(&random, MOST_URGENCY)
                                   : bulk_of(&problem->requests[i]) % MOST_URGENCY;
            } else if (search->out->grants[i].refused) {
                urgency[i] = urgency[i] % MOST_URGENCY + (int64_t)round * MOST_URGENCY;
            }
            search->turns[i].rank = i - urgency[i] * problem->count;
        }
        if (place_in_turn(search)) {
            return true;
        }
    }
    return false;
}

/* In one batch, runs that others may share take the first bins that agree and never overlap in
 * part. Only where every crowded scene has such a run could another order help. */
static bool crowded_by_runs(const Search *search) {
    const BankProblem *problem = search->problem;
    bool *has_run = ARENA_NEW(search->arena, bool, problem->scene_count), all = true;
    for (int i = 0; i < problem->count; i++) {
        const BankRequest *request = &problem->requests[i];
        for (int j = 0; j < request->scene_count; j++) {
            has_run[request->scenes[j]] |=
                request->arrangement == GROUPS_IN_A_RUN && !request->exclusive;
        }
    }
    for (int scene = 0; scene < problem->scene_count; scene++) {
        all = all && (has_run[scene] || !search->out->crowded[scene]);
    }
    return all;
}

static bool place_scenes(const Search *search) {
    if (place_by_company(search)) {
        return true;
    }
    if (!each_scene_fits(search) && !crowded_by_runs(search)) {
        return false;
    }
    if (place_by_scene(search) || place_singly(search)) {
        return true;
    }
    /* What is left in `out` explains the failure. The first order is the easiest to understand. */
    if (each_scene_fits(search)) {
        place_by_company(search);
        mark_crowded(search);
    }
    return false;
}

bool palette_place(Arena *arena, const BankProblem *problem, Placement *out) {
    *out = (Placement){ARENA_NEW(arena, BankGrant, problem->count),
                       ARENA_NEW(arena, BankMap, problem->scene_count),
                       ARENA_NEW(arena, bool, problem->scene_count), .scene = NO_SCENE};
    Arena *scratch = arena_child(arena);
    Search search = {scratch,
                     problem,
                     out,
                     ARENA_NEW(scratch, Turn, problem->count),
                     ARENA_NEW(scratch, int, problem->count),
                     ARENA_NEW(scratch, int64_t, problem->scene_count)};
    for (int i = 0; i < problem->count; i++) {
        out->grants[i].loose_indices = ARENA_NEW(arena, uint8_t, problem->requests[i].loose_count);
        out->grants[i].copy_banks = ARENA_NEW(arena, int, problem->requests[i].copy_count);
        search.order[i] = i;
    }
    bool ok;
    if (problem->scene_count == 1) {
        ok = place_alone(&search, search.order, problem->count, out->maps, &out->shortfall);
        out->crowded[0] = !ok;
        out->scene = ok ? NO_SCENE : 0;
    } else {
        ok = place_scenes(&search);
    }
    arena_free(scratch);
    return ok;
}
