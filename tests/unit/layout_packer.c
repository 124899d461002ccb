/* The 2D packer on random sets of OBJs that are known to fit. Prints how often it fails. */
#include <stdio.h>

#include "base/random.h"
#include "hw/target.h"
#include "layout/packer.h"
#include "support/check.h"

enum { SETS = 100, CELLS = GRID_SIDE * GRID_SIDE };

typedef struct {
    const char *name;
    int first, end;   /* the usable tiles */
    int deep_percent; /* of the OBJs, which are 8bpp */
    int slot_percent; /* which are slots of any size instead */
    int kept_percent; /* of a tiling; 100 leaves no tile free */
} Scenario;

static bool take(TileGrid *grid, GridItem item) {
    if (item.at.x < 0 || item.at.y < 0 || item.at.x % item.alignment ||
        item.at.x + item.size.width > GRID_SIDE || item.at.y + item.size.height > GRID_SIDE) {
        return false;
    }
    TileGrid after = *grid;
    for (int y = item.at.y; y < item.at.y + item.size.height; y++) {
        for (int x = item.at.x; x < item.at.x + item.size.width; x++) {
            if (after.rows[y] >> x & 1) {
                return false;
            }
            after.rows[y] |= 1U << x;
        }
    }
    *grid = after;
    return true;
}

/* `favourites` has a bit for each OBJ size that is wanted; a single tile always is, in the end. */
static GridItem random_item(Random *random, const Scenario *scenario, int favourites, int tries) {
    const Target *target = target_get(CONSOLE_GBA, 8);
    int shape = random_below(random, target->obj_size_count);
    while (tries < 20 && !(favourites >> shape & 1)) {
        shape = (shape + 1) % target->obj_size_count;
    }
    Size size = {target->obj_sizes[shape].width / TILE_SIDE,
                 target->obj_sizes[shape].height / TILE_SIDE};
    if (random_below(random, 100) < scenario->slot_percent) {
        size.width += random_below(random, 5);
        size.height += random_below(random, 3);
    }
    int step = random_below(random, 100) < scenario->deep_percent ? 2 : 1;
    return (GridItem){.size = {size.width * step, size.height}, .alignment = step};
}

/* Tiles the grid by dropping a random OBJ on each free tile in turn. */
static int random_set(Random *random, const Scenario *scenario, TileGrid grid, GridItem *items) {
    int favourites = 1 + random_below(random, (1 << MAX_OBJ_SIZES) - 1);
    int count = 0;
    for (int tile = 0; tile < CELLS; tile++) {
        for (int tries = 0; !(grid.rows[tile / GRID_SIDE] >> tile % GRID_SIDE & 1); tries++) {
            items[count] = random_item(random, scenario, favourites, tries);
            items[count].at = (Point){tile % GRID_SIDE, tile / GRID_SIDE};
            if (take(&grid, items[count])) {
                items[count].at = (Point){-1, -1};
                count += random_below(random, 100) < scenario->kept_percent;
            }
        }
    }
    return count;
}

static void sets_that_fit_are_packed(Context *context) {
    static const Scenario scenarios[] = {
        {"exact tilings", 0, CELLS, 0, 0, 100},
        {"exact tilings, mixed depths", 0, CELLS, 40, 0, 100},
        {"exact tilings, bitmap modes", CELLS / 2, CELLS, 20, 0, 100},
        {"exact tilings, ragged ends", 37, 901, 20, 0, 100},
        {"19 in 20 of a tiling", 0, CELLS, 20, 0, 95},
        {"19 in 20 of a tiling, with slots", 0, CELLS, 20, 15, 95},
    };
    GridItem *items = ARENA_NEW(context->arena, GridItem, CELLS + 1);
    for (int n = 0; n < COUNT_OF(scenarios); n++) {
        const Scenario *scenario = &scenarios[n];
        int failures = 0;
        for (int seed = 0; seed < SETS; seed++) {
            check_about("%s, seed %d", scenario->name, seed);
            Random random = {(uint64_t)(n * SETS + seed)};
            TileGrid grid = tile_grid((Size){GRID_SIDE, GRID_SIDE}, scenario->first, scenario->end);
            int count = random_set(&random, scenario, grid, items);
            bool packed = pack_grid(context->arena, &grid, items, count, GRID_RETRIES);
            failures += !packed;
            for (int i = 0; i < count && packed; i++) {
                packed = CHECK(take(&grid, items[i]));
            }
        }
        printf("%s: %d of %d failed\n", scenario->name, failures, SETS);
        CHECK(failures * 100 < 2 * SETS);
    }
}

static void only_the_usable_tiles_are_free(Context *context) {
    (void)context;
    TileGrid grid = tile_grid((Size){GRID_SIDE, GRID_SIDE}, 37, 100);
    for (int tile = 0; tile < CELLS; tile++) {
        CHECK_INT(grid.rows[tile / GRID_SIDE] >> tile % GRID_SIDE & 1, tile < 37 || tile >= 100);
    }
}

int main(void) {
    return RUN_TESTS(TEST(sets_that_fit_are_packed), TEST(only_the_usable_tiles_are_free));
}
