/* First fit by decreasing size is all but exact for OBJs in one scene, because their sides are
 * powers of two. Slots and a ragged first row are not, and with scenes this is dynamic storage
 * allocation, which is NP-hard. Some order of first fit always finds a packing of runs if there is
 * one, so orders are searched: an item that finds no room moves up and the packing is tried again,
 * which is "squeaky wheel" optimisation. */
#include "layout/packer.h"

#include <stdlib.h>
#include <string.h>

#include "base/random.h"

typedef struct {
    int priority, item;
} Turn;

typedef enum { TALL_FIRST, WIDE_FIRST, LARGE_FIRST, ORDER_COUNT } Order;

typedef struct {
    const Space *space;
    PackItem *items;
    int count;
    Turn *turns;
    TileMap *maps; /* one a scene */
} Packing;

static int scene_count(const PackItem *item) {
    return item->scenes ? item->scenes->count : 1;
}

static TileMap *scene_map(const Packing *packing, const PackItem *item, int n) {
    return &packing->maps[item->scenes ? item->scenes->items[n] : 0];
}

static bool place(const Packing *packing, PackItem *item, bool from_right) {
    TileMap taken = *scene_map(packing, item, 0);
    for (int n = 1; n < scene_count(item); n++) {
        tile_map_add(&taken, scene_map(packing, item, n));
    }
    item->tile = packing->space->is_grid
                     ? tile_map_find_rect(&taken, item->size, item->alignment, from_right)
                     : tile_map_find_run(&taken, item->size.width, item->alignment, item->boundary);
    for (int n = 0; item->tile >= 0 && n < scene_count(item); n++) {
        tile_map_take_rect(scene_map(packing, item, n), item->tile, item->size);
    }
    return item->tile >= 0;
}

/* How many find room before one does not. */
static int place_in_turn(const Packing *packing, bool from_right) {
    memcpy(packing->maps, packing->space->taken,
           (size_t)packing->space->scene_count * sizeof(TileMap));
    int placed = 0;
    while (placed < packing->count &&
           place(packing, &packing->items[packing->turns[placed].item], from_right)) {
        placed++;
    }
    return placed;
}

static int compare_turns(const void *left, const void *right) {
    const Turn *a = left;
    const Turn *b = right;
    if (a->priority != b->priority) {
        return a->priority > b->priority ? -1 : 1;
    }
    return a->item - b->item;
}

static Packing packing_new(Arena *arena, const Space *space, PackItem *items, int count) {
    return (Packing){space, items, count, ARENA_NEW(arena, Turn, count),
                     ARENA_NEW(arena, TileMap, space->scene_count)};
}

int pack_by_priority(Arena *arena, const Space *space, PackItem *items, int count) {
    Packing packing = packing_new(arena, space, items, count);
    for (int i = 0; i < count; i++) {
        packing.turns[i] = (Turn){items[i].priority, i};
    }
    qsort(packing.turns, (size_t)count, sizeof(Turn), compare_turns);
    int placed = place_in_turn(&packing, false);
    return placed == count ? ALL_FIT : packing.turns[placed].item;
}

/* Runs have one order by size, so theirs differ in where an item's scenes count. */
static int run_priority(const PackItem *item, Order order) {
    int length = min_int(item->size.width, MAP_TILES);
    switch (order) {
    case TALL_FIRST:
        return scene_count(item) * (MAP_TILES + 1) + length;
    case WIDE_FIRST:
        return length - (item->scenes ? item->scenes->items[0] : 0) * (MAP_TILES + 1);
    default:
        return length;
    }
}

static int rect_priority(const PackItem *item, Order order) {
    Size size = item->size;
    int major = order == TALL_FIRST   ? size.height
                : order == WIDE_FIRST ? size.width
                                      : size_area(size);
    int minor = order == TALL_FIRST ? size.width : size.height;
    return (major * (GRID_SIDE + 1) + minor) * 2 + item->alignment;
}

static void sort_turns(const Packing *packing, Order order) {
    for (int i = 0; i < packing->count; i++) {
        const PackItem *item = &packing->items[i];
        packing->turns[i] = (Turn){
            packing->space->is_grid ? rect_priority(item, order) : run_priority(item, order), i};
    }
    qsort(packing->turns, (size_t)packing->count, sizeof(Turn), compare_turns);
}

static void move_up(Turn *turns, int from, int to) {
    Turn moved = turns[from];
    memmove(turns + to + 1, turns + to, (size_t)(from - to) * sizeof(Turn));
    turns[to] = moved;
}

int pack_by_search(Arena *arena, const Space *space, PackItem *items, int count, int retries) {
    enum { RETRIES_PER_ORDER = 24 };
    Packing packing = packing_new(arena, space, items, count);
    int stuck = ALL_FIT;
    for (int order = 0; order < ORDER_COUNT; order++) {
        sort_turns(&packing, (Order)order);
        int placed = place_in_turn(&packing, false);
        if (placed == count) {
            return ALL_FIT;
        }
        stuck = order ? stuck : packing.turns[placed].item;
    }
    Random random = {1};
    for (int retry = 0; retry < retries; retry++) {
        int round = retry / RETRIES_PER_ORDER;
        if (retry % RETRIES_PER_ORDER == 0) {
            sort_turns(&packing, (Order)(round / 2 % ORDER_COUNT));
        }
        int placed = place_in_turn(&packing, round % 2 == 0);
        if (placed == count) {
            return ALL_FIT;
        }
        if (placed == 0) {
            return packing.turns[0].item;
        }
        move_up(packing.turns, placed, random_below(&random, placed));
    }
    return stuck;
}
