/* Beyond the exhaustive search's reach, covers start as
 * strips and are improved a neighbourhood at a time: a few adjacent OBJs are taken out, and what
 * they alone covered is covered exactly. The result, with one OBJ more or fewer, is offered as the
 * best of its own count. */
#include "cut/cover/frontier.h"

#include <string.h>

#include "base/intern.h"
#include "cut/cover/exact.h"
#include "cut/cover/strips.h"

enum {
    MAX_GROUP = EXACT_OBJS + 1,
    STEP_LIMIT = 400000,
    OBJ_ABOVE_ALL_COST = 1 << 12,
};

typedef struct {
    int members[MAX_GROUP];
    int count;
    Rect around;
} Group;

typedef struct {
    SmallCover best[EXACT_OBJS + 1];
} Recut;

typedef struct {
    Arena *arena;
    const Mask *mask;
    const Shapes *shapes;
    Cover best[MAX_OAM_ENTRIES + 1]; /* by exact count; `count` is 0 where there is none */
    bool explored[MAX_OAM_ENTRIES + 1];
    InternTable seen; /* hashes of what groups left uncovered; most recur from count to count */
    LIST(const Recut *) recuts;
    int steps;
} Pool;

static void *copy_bytes(Arena *arena, const void *bytes, size_t size) {
    return memcpy(arena_grow(arena, NULL, 0, size), bytes, size);
}

static bool improves(const Pool *pool, int count, int tiles) {
    return count <= MAX_OAM_ENTRIES &&
           (!pool->best[count].count || tiles < pool->best[count].tiles);
}

static void offer(Pool *pool, Cover cover) {
    if (improves(pool, cover.count, cover.tiles)) {
        pool->best[cover.count] = cover;
        pool->explored[cover.count] = false;
    }
}

static bool group_has(const Group *group, int member) {
    for (int i = 0; i < group->count; i++) {
        if (group->members[i] == member) {
            return true;
        }
    }
    return false;
}

static Group group_with(Group group, Cover cover, int member) {
    group.members[group.count++] = member;
    group.around = rect_around(group.around, cover.rects[member]);
    return group;
}

/* Adds the OBJ that least widens the group. There must be one left. */
static Group group_with_nearest(Group group, Cover cover) {
    int nearest = -1;
    int least = 0;
    for (int i = 0; i < cover.count; i++) {
        Rect around = rect_around(group.around, cover.rects[i]);
        int growth = size_area(rect_size(around)) - size_area(rect_size(cover.rects[i]));
        if ((nearest < 0 || growth < least) && !group_has(&group, i)) {
            nearest = i;
            least = growth;
        }
    }
    return group_with(group, cover, nearest);
}

/* The best covers of what only the group covers, moved by `corner`. */
static const Recut *recut(Pool *pool, Cover cover, const Group *group, int most_objs,
                          Point *corner) {
    MaskRoom rooms[2];
    Rect area = rect_overlap(group->around, pool->mask->box);
    Mask left = mask_crop(pool->mask, area, &rooms[0]);
    for (int i = 0; i < cover.count; i++) {
        Rect other = rect_overlap(cover.rects[i], area);
        if (other.width && !group_has(group, i)) {
            mask_erase(&left,
                       (Rect){other.x - area.x, other.y - area.y, other.width, other.height});
        }
    }
    mask_shrink(&left);
    *corner = (Point){area.x + left.box.x, area.y + left.box.y};
    left = mask_crop(&left, left.box, &rooms[1]);
    pool->steps += 4;

    Bytes bits = {(const uint8_t *)left.bits, (size_t)(left.words * left.box.height) * 8};
    uint64_t shape[] = {bytes_hash(bits), (uint64_t)(left.words * MAX_GROUP + most_objs)};
    int number = intern_find(&pool->seen, (Bytes){(const uint8_t *)shape, sizeof shape});
    if (number < 0) {
        Recut *found = ARENA_NEW(pool->arena, Recut, 1);
        pool->steps += cover_exactly(&left, pool->shapes, most_objs, NO_COVER, found->best);
        number = intern_add(&pool->seen,
                            (Bytes){copy_bytes(pool->arena, shape, sizeof shape), sizeof shape});
        LIST_PUSH(pool->arena, &pool->recuts, found);
    }
    return pool->recuts.items[number];
}

static void replace_group(Pool *pool, Cover cover, const Group *group, int most_objs) {
    Point corner;
    const Recut *found = recut(pool, cover, group, most_objs, &corner);
    int kept_tiles = cover.tiles;
    for (int i = 0; i < group->count; i++) {
        kept_tiles -= size_tiles(rect_size(cover.rects[group->members[i]]));
    }
    for (int objs = 0; objs <= most_objs; objs++) {
        const SmallCover *small = &found->best[objs];
        int count = cover.count - group->count + small->count;
        if (small->tiles == NO_COVER || !improves(pool, count, kept_tiles + small->tiles)) {
            continue;
        }
        Rect *rects = ARENA_NEW(pool->arena, Rect, count);
        int at = 0;
        for (int i = 0; i < cover.count; i++) {
            if (!group_has(group, i)) {
                rects[at++] = cover.rects[i];
            }
        }
        for (int i = 0; i < small->count; i++, at++) {
            rects[at] = small->rects[i];
            rects[at].x += corner.x;
            rects[at].y += corner.y;
        }
        offer(pool, (Cover){rects, count, kept_tiles + small->tiles});
    }
}

static bool are_adjacent(Rect a, Rect b) {
    return rect_overlap((Rect){a.x - 1, a.y - 1, a.width + 2, a.height + 2}, b).width;
}

static void explore(Pool *pool, Cover cover) {
    for (int i = 0; i < cover.count && pool->steps < STEP_LIMIT; i++) {
        Group one = group_with((Group){0}, cover, i);
        replace_group(pool, cover, &one, 3);
        for (int j = i + 1; j < cover.count; j++) {
            if (!are_adjacent(cover.rects[i], cover.rects[j])) {
                continue;
            }
            Group group = group_with(one, cover, j);
            replace_group(pool, cover, &group, 3);
            if (cover.count > group.count) {
                group = group_with_nearest(group, cover);
                replace_group(pool, cover, &group, 3);
            }
        }
    }
}

static int fewest_objs(const Pool *pool) {
    int count = 1;
    while (count <= MAX_OAM_ENTRIES && !pool->best[count].count) {
        count++;
    }
    return count;
}

/* For a frame that four OBJs cannot cover: looks for n adjacent ones that n - 1 can replace. */
static void merge_objs(Pool *pool) {
    for (int count = fewest_objs(pool); count > MAX_GROUP && count <= MAX_OAM_ENTRIES; count--) {
        Cover cover = pool->best[count];
        for (int i = 0; i < cover.count && fewest_objs(pool) == count; i++) {
            Group group = group_with((Group){0}, cover, i);
            while (group.count < MAX_GROUP && pool->steps < STEP_LIMIT / 2) {
                group = group_with_nearest(group, cover);
                replace_group(pool, cover, &group, group.count - 1);
            }
        }
    }
}

/* Returns the strips of fewest OBJs, which may be too many to offer. The cheaper an OBJ is made,
 * the more of them there are, so each series ends when they are more than will be looked at. */
static Cover offer_strips(Pool *pool, int most_objs, int tile_floor) {
    static const int obj_costs[] = {OBJ_ABOVE_ALL_COST, 96, 40, 20, 12, 6, 1};
    Cover fewest = {0};
    for (int upright = 0; upright < 2; upright++) {
        for (int i = 0; i < COUNT_OF(obj_costs); i++) {
            StripRules rules = {.obj_cost = obj_costs[i], .upright = upright};
            Cover cover = cover_in_strips(pool->arena, pool->mask, pool->shapes, rules);
            offer(pool, cover);
            fewest = !fewest.count || cover.count < fewest.count ? cover : fewest;
            if (cover.count >= most_objs || cover.tiles == tile_floor) {
                break;
            }
        }
    }
    return fewest;
}

static void extend(Arena *arena, Frontier *frontier, int objs, Cover cover) {
    int count = frontier->covers.count;
    if (!count || cover.tiles < frontier->covers.items[count - 1].cover.tiles) {
        cover.rects = copy_bytes(arena, cover.rects, (size_t)cover.count * sizeof(Rect));
        LIST_PUSH(arena, &frontier->covers, (Milestone){objs, cover});
    }
}

static bool is_finished(const Frontier *frontier, int objs, int most_objs) {
    int count = frontier->covers.count;
    return count && (objs > most_objs ||
                     frontier->covers.items[count - 1].cover.tiles == frontier->tile_floor);
}

static void search_beyond(Arena *arena, const Mask *mask, const Shapes *shapes, int most_objs,
                          Frontier *frontier) {
    Arena *scratch = arena_child(arena);
    Pool pool = {.arena = scratch, .mask = mask, .shapes = shapes, .seen = {.arena = scratch}};
    for (int i = 0; i < frontier->covers.count; i++) {
        offer(&pool, frontier->covers.items[i].cover);
    }
    Cover fewest = offer_strips(&pool, most_objs, frontier->tile_floor);
    merge_objs(&pool);
    for (int objs = EXACT_OBJS + 1;
         objs <= MAX_OAM_ENTRIES && !is_finished(frontier, objs, most_objs); objs++) {
        for (int count = max_int(objs - 2, EXACT_OBJS); count <= objs; count++) {
            while (pool.best[count].count && !pool.explored[count]) {
                pool.explored[count] = true;
                explore(&pool, pool.best[count]);
            }
        }
        Cover best = {.tiles = NO_COVER};
        for (int count = 1; count <= objs; count++) {
            best = pool.best[count].count && pool.best[count].tiles < best.tiles ? pool.best[count]
                                                                                 : best;
        }
        if (best.count) {
            extend(arena, frontier, objs, best);
        }
    }
    if (!frontier->covers.count) {
        extend(arena, frontier, fewest.count, fewest);
    }
    arena_free(scratch);
}

static int tile_floor(const Mask *mask) {
    MaskRoom room;
    Mask turned = mask_transposed(mask, &room);
    int phase;
    int across = mask_tile_floor(mask, &phase);
    return max_int(across, mask_tile_floor(&turned, &phase));
}

Frontier find_frontier(Arena *arena, const Mask *mask, const Shapes *shapes, int most_objs,
                       int objs_per_line) {
    Frontier frontier = {0};
    SmallCover best[EXACT_OBJS + 1];
    int exact_objs = clamp_int(most_objs, 1, EXACT_OBJS);
    cover_exactly(mask, shapes, exact_objs, NO_COVER, best);
    if (best[exact_objs].tiles == NO_COVER && exact_objs < EXACT_OBJS) {
        exact_objs = EXACT_OBJS;
        cover_exactly(mask, shapes, exact_objs, NO_COVER, best);
    }
    for (int objs = 1; objs <= exact_objs; objs++) {
        if (best[objs].tiles != NO_COVER) {
            extend(arena, &frontier, objs,
                   (Cover){best[objs].rects, best[objs].count, best[objs].tiles});
        }
    }
    if (frontier.covers.count && shapes->count == 1) {
        frontier.tile_floor = best[exact_objs].tiles;
    }
    if (is_finished(&frontier, EXACT_OBJS + 1, most_objs)) {
        return frontier;
    }
    frontier.tile_floor = tile_floor(mask);
    if (objs_per_line) {
        StripRules rules = {.most_in_strip = objs_per_line};
        Cover strips = cover_in_strips(arena, mask, shapes, rules);
        extend(arena, &frontier, strips.count, strips);
    } else {
        search_beyond(arena, mask, shapes, most_objs, &frontier);
    }
    return frontier;
}
