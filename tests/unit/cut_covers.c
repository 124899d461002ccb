/* The searches for covers, against brute force. */
#include "base/random.h"
#include "cut/cover/exact.h"
#include "cut/cover/frontier.h"
#include "cut/cover/strips.h"
#include "cut/job.h"
#include "support/check.h"

enum { POINTS = 8, SUBSETS = 1 << POINTS };

static const Target *gba(void) {
    return target_get(CONSOLE_GBA, 8);
}

static Shapes all_shapes(void) {
    return shapes_within(gba(), (Size){MAX_OBJ_SIDE, MAX_OBJ_SIDE});
}

static int tiles_for(Rect bounds) {
    Size size = target_smallest_obj(gba(), rect_size(bounds));
    return size.width ? size_tiles(size) : NO_COVER;
}

static bool covers(const Mask *mask, Cover cover) {
    int tiles = 0;
    MaskRoom room;
    Mask left = mask_without(mask, (Rect){0}, &room);
    for (int i = 0; i < cover.count; i++) {
        tiles += size_tiles(rect_size(cover.rects[i]));
        CHECK(target_has_obj_size(gba(), rect_size(cover.rects[i])));
        mask_erase(&left, cover.rects[i]);
    }
    mask_shrink(&left);
    return tiles == cover.tiles && !left.box.width;
}

/* `fewest[n]` is the fewest tiles for n OBJs or fewer. */
static void check_exact(const Mask *mask, const int *fewest, int most_objs) {
    Shapes shapes = all_shapes();
    SmallCover best[EXACT_OBJS + 1];
    cover_exactly(mask, &shapes, most_objs, NO_COVER, best);
    for (int objs = 1, needed = 0; objs <= most_objs; objs++) {
        needed = objs == 1 || fewest[objs] < fewest[objs - 1] ? objs : needed;
        if (CHECK_INT(best[objs].tiles, fewest[objs]) && fewest[objs] != NO_COVER) {
            CHECK_INT(best[objs].count, needed);
            CHECK(covers(mask, (Cover){best[objs].rects, best[objs].count, best[objs].tiles}));
        }
    }
}

/* Tries every way to share the points among the OBJs. */
static void share_points(const Point *points, int *fewest) {
    int cost[EXACT_OBJS + 1][SUBSETS];
    for (int set = 0; set < SUBSETS; set++) {
        Rect bounds = {0};
        for (int i = 0; i < POINTS; i++) {
            bounds =
                set >> i & 1 ? rect_around(bounds, (Rect){points[i].x, points[i].y, 1, 1}) : bounds;
        }
        cost[1][set] = set ? tiles_for(bounds) : 0;
        for (int objs = 2; objs <= EXACT_OBJS; objs++) {
            cost[objs][set] = cost[objs - 1][set];
            for (int part = set; part; part = (part - 1) & set) {
                cost[objs][set] =
                    min_int(cost[objs][set], cost[1][part] + cost[objs - 1][set ^ part]);
            }
        }
    }
    for (int objs = 1; objs <= EXACT_OBJS; objs++) {
        fewest[objs] = cost[objs][SUBSETS - 1];
    }
}

static void scattered_points_get_the_best_cover(Context *context) {
    static const int sides[] = {20, 36, 50, 70, 100, 140, 256};
    for (int seed = 0; seed < 1000; seed++) {
        check_about("seed %d", seed);
        Random random = {(uint64_t)seed};
        Size size = {sides[seed % COUNT_OF(sides)], sides[random_below(&random, COUNT_OF(sides))]};
        Mask mask = mask_new(context->arena, size);
        Point points[POINTS];
        for (int i = 0; i < POINTS; i++) {
            points[i].x = random_below(&random, size.width);
            points[i].y = random_below(&random, size.height);
            /* Points in line make crosses and pinwheels, which need OBJs that are in no corner. */
            if (i % 2 && seed % 2) {
                bool level = random_below(&random, 2);
                points[i] = level ? (Point){points[i].x, points[i - 1].y}
                                  : (Point){points[i - 1].x, points[i].y};
            }
            row_set(mask_row(&mask, points[i].y), points[i].x);
        }
        mask_shrink(&mask);
        int fewest[EXACT_OBJS + 1];
        share_points(points, fewest);
        check_exact(&mask, fewest, EXACT_OBJS);
    }
}

static void fill(Mask *mask, Rect rect) {
    for (int y = rect.y; y < rect_bottom(rect); y++) {
        for (int x = rect.x; x < rect_right(rect); x++) {
            row_set(mask_row(mask, y), x);
        }
    }
}

static Mask random_blocks(Arena *arena, Random *random, int side, int count) {
    Mask mask = mask_new(arena, (Size){side, side});
    for (int i = 0; i < count; i++) {
        Rect rect;
        rect.width = 1 + random_below(random, side / (1 + i % 2 * 2));
        rect.height = 1 + random_below(random, side / (3 - i % 2 * 2));
        rect.x = random_below(random, side - rect.width + 1);
        rect.y = random_below(random, side - rect.height + 1);
        fill(&mask, rect);
    }
    mask_shrink(&mask);
    return mask;
}

/* Tries every OBJ, at every column, over the first pixel. */
static int fewest_by_trial(const Mask *mask, int objs, int limit) {
    Rect box = mask->box;
    int best = box.width ? min_int(limit, tiles_for(box)) : 0;
    for (int i = 0; box.width && objs > 1 && i < gba()->obj_size_count; i++) {
        Size size = gba()->obj_sizes[i];
        int tiles = size_tiles(size);
        int first = mask_bounds(mask, (Rect){box.x, box.y, box.width, 1}).x;
        for (int x = max_int(first - size.width + 1, box.x); x <= first && tiles < best; x++) {
            MaskRoom room;
            Mask rest = mask_without(mask, (Rect){x, box.y, size.width, size.height}, &room);
            best = min_int(best, tiles + fewest_by_trial(&rest, objs - 1, best - tiles));
        }
    }
    return best;
}

static void solid_shapes_get_the_best_cover(Context *context) {
    for (int seed = 0; seed < 75; seed++) {
        check_about("seed %d", seed);
        Random random = {(uint64_t)seed};
        int most_objs = seed % 3 ? 3 : EXACT_OBJS;
        Mask mask = random_blocks(context->arena, &random, seed % 3 ? 20 + seed : 34, 4);
        int fewest[EXACT_OBJS + 1];
        for (int objs = 1; objs <= most_objs; objs++) {
            fewest[objs] = fewest_by_trial(&mask, objs, NO_COVER);
        }
        check_exact(&mask, fewest, most_objs);
    }
}

static void a_pinwheel_takes_its_four_arms(Context *context) {
    static const Rect arms[] = {{12, 0, 8, 32}, {20, 12, 32, 8}, {32, 20, 8, 32}, {0, 32, 32, 8}};
    Mask mask = mask_new(context->arena, (Size){52, 52});
    for (int i = 0; i < COUNT_OF(arms); i++) {
        fill(&mask, arms[i]);
    }
    Shapes shapes = all_shapes();
    SmallCover best[EXACT_OBJS + 1];
    cover_exactly(&mask, &shapes, EXACT_OBJS, NO_COVER, best);
    CHECK_INT(best[EXACT_OBJS].tiles, 16);
}

static void a_higher_allowance_only_extends_the_frontier(Context *context) {
    Shapes shapes = all_shapes();
    for (int seed = 0; seed < 8; seed++) {
        check_about("seed %d", seed);
        Random random = {(uint64_t)seed};
        Mask mask = random_blocks(context->arena, &random, seed ? 40 + seed * 12 : 256, 8);
        Frontier few = find_frontier(context->arena, &mask, &shapes, 5 + seed, 0);
        Frontier many = find_frontier(context->arena, &mask, &shapes, 24, 0);
        CHECK(few.covers.count > 0 && few.covers.count <= many.covers.count);
        for (int i = 0; i < many.covers.count; i++) {
            Milestone milestone = many.covers.items[i];
            CHECK(covers(&mask, milestone.cover));
            CHECK(milestone.cover.count <= milestone.objs);
            CHECK(milestone.cover.tiles >= many.tile_floor);
            if (i < few.covers.count) {
                CHECK_INT(few.covers.items[i].objs, milestone.objs);
                CHECK_INT(few.covers.items[i].cover.tiles, milestone.cover.tiles);
            }
        }
    }
}

int main(void) {
    return RUN_TESTS(TEST(scattered_points_get_the_best_cover),
                     TEST(solid_shapes_get_the_best_cover), TEST(a_pinwheel_takes_its_four_arms),
                     TEST(a_higher_allowance_only_extends_the_frontier));
}
