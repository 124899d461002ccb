/* First fit by decreasing height is all but exact for OBJs, whose sides are powers of two. Slots
 * and a ragged first row are not, so there an item that finds no room moves up the order and the
 * packing is tried again: "squeaky wheel" optimisation. */
#include "layout/packer.h"

#include <stdlib.h>

#include "base/random.h"

typedef struct {
    int priority, item;
} Turn;

typedef enum { TALL_FIRST, WIDE_FIRST, LARGE_FIRST, ORDER_COUNT } Order;

TileGrid tile_grid(Size size, int first, int end) {
    TileGrid grid;
    for (int y = 0; y < GRID_SIDE; y++) {
        int from = clamp_int(first - y * size.width, 0, size.width);
        int to = y < size.height ? clamp_int(end - y * size.width, from, size.width) : from;
        grid.rows[y] = ~(uint32_t)((UINT64_C(1) << to) - (UINT64_C(1) << from));
    }
    return grid;
}

/* A bit for each column at which the item fits, with its top in row `y`. */
static uint32_t free_columns(const TileGrid *grid, const GridItem *item, int y) {
    uint32_t taken = 0;
    for (int row = y; row < y + item->size.height && ~taken; row++) {
        taken |= grid->rows[row];
    }
    uint32_t fits = ~taken;
    for (int run = 1; run < item->size.width;) {
        int step = min_int(run, item->size.width - run);
        fits &= fits >> step;
        run += step;
    }
    return item->alignment == 2 ? fits & 0x55555555U : fits;
}

static bool place(TileGrid *grid, GridItem *item, bool from_right) {
    for (int y = 0; y + item->size.height <= GRID_SIDE; y++) {
        uint32_t fits = free_columns(grid, item, y);
        if (!fits) {
            continue;
        }
        item->at =
            (Point){from_right ? GRID_SIDE - 1 - __builtin_clz(fits) : __builtin_ctz(fits), y};
        uint32_t columns = (uint32_t)(((UINT64_C(1) << item->size.width) - 1) << item->at.x);
        for (int row = y; row < y + item->size.height; row++) {
            grid->rows[row] |= columns;
        }
        return true;
    }
    return false;
}

static int priority_of(const GridItem *item, Order order) {
    Size size = item->size;
    int major = order == TALL_FIRST   ? size.height
                : order == WIDE_FIRST ? size.width
                                      : size_area(size);
    int minor = order == TALL_FIRST ? size.width : size.height;
    return (major * (GRID_SIDE + 1) + minor) * 2 + item->alignment;
}

static int compare_turns(const void *left, const void *right) {
    const Turn *a = left;
    const Turn *b = right;
    return a->priority != b->priority ? b->priority - a->priority : a->item - b->item;
}

static void sort_turns(Turn *turns, const GridItem *items, int count, Order order) {
    for (int i = 0; i < count; i++) {
        turns[i] = (Turn){priority_of(&items[i], order), i};
    }
    qsort(turns, (size_t)count, sizeof(Turn), compare_turns);
}

/* How many find room before one does not. */
static int place_in_turn(TileGrid grid, GridItem *items, const Turn *turns, int count,
                         bool from_right) {
    int placed = 0;
    while (placed < count && place(&grid, &items[turns[placed].item], from_right)) {
        placed++;
    }
    return placed;
}

static void move_up(Turn *turns, int from, int to) {
    Turn moved = turns[from];
    for (int i = from; i > to; i--) {
        turns[i] = turns[i - 1];
    }
    turns[to] = moved;
}

bool pack_grid(Arena *arena, const TileGrid *grid, GridItem *items, int count, int retries) {
    enum { RETRIES_PER_ORDER = 24 };
    Turn *turns = ARENA_NEW(arena, Turn, count);
    for (int order = 0; order < ORDER_COUNT; order++) {
        sort_turns(turns, items, count, (Order)order);
        if (place_in_turn(*grid, items, turns, count, false) == count) {
            return true;
        }
    }
    Random random = {1};
    for (int retry = 0; retry < retries; retry++) {
        int round = retry / RETRIES_PER_ORDER;
        if (retry % RETRIES_PER_ORDER == 0) {
            sort_turns(turns, items, count, (Order)(round / 2 % ORDER_COUNT));
        }
        int placed = place_in_turn(*grid, items, turns, count, round % 2 == 0);
        if (placed == count) {
            return true;
        }
        move_up(turns, placed, random_below(&random, placed));
    }
    return false;
}
