/* The 2D packer on random sets of OBJs that are known to fit. Prints how often it fails. */
#include <stdio.h>

#include "base/random.h"
#include "hw/target.h"
#include "layout/packer.h"
#include "support/check.h"

enum { SETS = 100, RETRIES = 2000, CELLS = GRID_SIDE * GRID_SIDE };

typedef struct {
    const char *name;
    int first, end;   /* the usable tiles */
    int deep_percent; /* of the OBJs, which are 8bpp */
    int slot_percent; /* which are slots of any size instead */
    int kept_percent; /* of a tiling; 100 leaves no tile free */
} Scenario;

static bool take(TileMap *grid, PackItem item) {
    Point at = {item.tile % GRID_SIDE, item.tile / GRID_SIDE};
    if (item.tile < 0 || at.x % item.alignment || at.x + item.size.width > GRID_SIDE ||
        at.y + item.size.height > GRID_SIDE) {
        return false;
    }
    TileMap after = *grid;
    for (int y = at.y; y < at.y + item.size.height; y++) {
        for (int x = at.x; x < at.x + item.size.width; x++) {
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
static PackItem random_item(Random *random, const Scenario *scenario, int favourites, int tries) {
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
    return (PackItem){.size = {size.width * step, size.height}, .alignment = step};
}

/* Tiles the grid by dropping a random OBJ on each free tile in turn. */
static int random_set(Random *random, const Scenario *scenario, TileMap grid, PackItem *items) {
    int favourites = 1 + random_below(random, (1 << MAX_OBJ_SIZES) - 1);
    int count = 0;
    for (int tile = 0; tile < CELLS; tile++) {
        for (int tries = 0; !(grid.rows[tile / GRID_SIDE] >> tile % GRID_SIDE & 1); tries++) {
            items[count] = random_item(random, scenario, favourites, tries);
            items[count].tile = tile;
            if (take(&grid, items[count])) {
                items[count].tile = -1;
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
    PackItem *items = ARENA_NEW(context->arena, PackItem, CELLS + 1);
    for (int n = 0; n < COUNT_OF(scenarios); n++) {
        const Scenario *scenario = &scenarios[n];
        int failures = 0;
        for (int seed = 0; seed < SETS; seed++) {
            check_about("%s, seed %d", scenario->name, seed);
            Random random = {(uint64_t)(n * SETS + seed)};
            TileMap grid = tile_map_outside(scenario->first, scenario->end);
            int count = random_set(&random, scenario, grid, items);
            Space space = {&grid, 1, true};
            bool packed = pack_by_search(context->arena, &space, items, count, RETRIES) == ALL_FIT;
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
    TileMap grid = tile_map_outside(37, 100);
    for (int tile = 0; tile < CELLS; tile++) {
        CHECK_INT(grid.rows[tile / GRID_SIDE] >> tile % GRID_SIDE & 1, tile < 37 || tile >= 100);
    }
}

enum { MOST_RUNS = 7, SCENES = 4 };

typedef struct {
    PackItem items[MOST_RUNS];
    unsigned scene_bits[MOST_RUNS];
    int count;
} Game;

static bool is_clear_of_earlier(const Game *game, int item) {
    const PackItem *a = &game->items[item];
    for (int i = 0; i < item; i++) {
        const PackItem *b = &game->items[i];
        if (game->scene_bits[i] & game->scene_bits[item] && a->tile < b->tile + b->size.width &&
            b->tile < a->tile + a->size.width) {
            return false;
        }
    }
    return true;
}

/* Tries every place for every run. */
static bool fits_somehow(Game *game, int item, int room) {
    if (item == game->count) {
        return true;
    }
    PackItem *run = &game->items[item];
    for (run->tile = 0; run->tile + run->size.width <= room; run->tile += run->alignment) {
        if (is_clear_of_earlier(game, item) && fits_somehow(game, item + 1, room)) {
            return true;
        }
    }
    return false;
}

static Game random_game(Arena *arena, Random *random) {
    Game game = {.count = 3 + random_below(random, MOST_RUNS - 2)};
    for (int i = 0; i < game.count; i++) {
        Ints *scenes = ARENA_NEW(arena, Ints, 1);
        game.scene_bits[i] = 1U << random_below(random, SCENES);
        game.scene_bits[i] |= 1U << random_below(random, SCENES);
        for (int scene = 0; scene < SCENES; scene++) {
            if (game.scene_bits[i] >> scene & 1) {
                LIST_PUSH(arena, scenes, scene);
            }
        }
        game.items[i] = (PackItem){.size = {1 + random_below(random, 4), 1},
                                   .alignment = 1 + !random_below(random, 4),
                                   .boundary = MAP_TILES,
                                   .scenes = scenes};
    }
    return game;
}

static void scenes_fit_the_least_room_that_brute_force_finds(Context *context) {
    for (int seed = 0; seed < 500; seed++) {
        check_about("seed %d", seed);
        Random random = {(uint64_t)seed};
        Game game = random_game(context->arena, &random);
        int room = 1;
        while (!fits_somehow(&game, 0, room)) {
            room++;
        }
        TileMap taken[SCENES];
        for (int scene = 0; scene < SCENES; scene++) {
            taken[scene] = tile_map_outside(0, room);
        }
        Space space = {taken, SCENES, false};
        CHECK_INT(pack_by_search(context->arena, &space, game.items, game.count, RETRIES), ALL_FIT);
        for (int i = 0; i < game.count; i++) {
            const PackItem *run = &game.items[i];
            CHECK(run->tile >= 0 && run->tile + run->size.width <= room &&
                  run->tile % run->alignment == 0 && is_clear_of_earlier(&game, i));
        }
    }
}

int main(void) {
    return RUN_TESTS(TEST(scenes_fit_the_least_room_that_brute_force_finds),
                     TEST(sets_that_fit_are_packed), TEST(only_the_usable_tiles_are_free));
}
