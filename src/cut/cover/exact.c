/* The exhaustive search for a cover of up to four OBJs, by branch and bound.
 *
 * Each of the four sides of the pixels' bounding box is touched by some OBJ, and sliding that OBJ
 * inwards until it is flush with the side uncovers nothing. So:
 *   - with any number of OBJs, one is flush with the top and holds the top row's first pixel;
 *   - with three or fewer, one touches two sides: it is in a corner or reaches right across;
 *   - the last is the smallest that holds what is left.
 *
 * Where an OBJ can slide, whole stretches of its positions are ruled out at once, by asking whether
 * the others could win even if it covered all that it passes over. */
#include "cut/cover/exact.h"

typedef struct {
    const Shapes *shapes;
    SmallCover path; /* the OBJs chosen so far */
    SmallCover best; /* its `tiles` is the number to beat */
    int most_objs, steps;
    bool probing; /* any cover will do, and is not kept */
    MaskRoom rooms[EXACT_OBJS - 2];
} Search;

/* What is still to be covered. */
typedef struct {
    const Mask *mask;
    int floor, phase; /* as `mask_tile_floor` gives them */
} Node;

static void visit(Search *search, const Mask *mask);

static Rect shape_at(const Shapes *shapes, int shape, int x, int y) {
    return (Rect){x, y, shapes->sizes[shape].width, shapes->sizes[shape].height};
}

static void push(SmallCover *cover, Rect rect) {
    cover->rects[cover->count++] = rect;
    cover->tiles += size_tiles(rect_size(rect));
}

static void pop(SmallCover *cover) {
    cover->tiles -= size_tiles(rect_size(cover->rects[--cover->count]));
}

/* The most tiles that may still be spent. */
static int allowance(const Search *search) {
    return search->best.tiles - 1 - search->path.tiles;
}

/* The most tiles, up to `limit`, that `objs` OBJs can add up to: each has a power of two. */
static int reachable(const Search *search, int limit, int objs) {
    int sum = 0;
    for (; objs && sum < limit; objs--) {
        int power = 1 << (31 - __builtin_clz((unsigned)(limit - sum)));
        sum += min_int(power, search->shapes->tiles[0]);
    }
    return limit < 0 ? -1 : sum;
}

static void finish_with(Search *search, Rect rest) {
    int shape = shape_holding(search->shapes, rest.width, rest.height);
    if (search->shapes->tiles[shape] <= allowance(search)) {
        if (search->probing) {
            search->best.tiles = 0;
            return;
        }
        search->best = search->path;
        push(&search->best, shape_at(search->shapes, shape, rest.x, rest.y));
    }
}

static void finish_with_pair(Search *search, Rect first, Rect rest) {
    if (rest.width) {
        push(&search->path, first);
        finish_with(search, rest);
        pop(&search->path);
    }
}

/* False if a smaller shape would cover as much of `box`. */
static bool is_worthwhile(const Shapes *shapes, int shape, Rect box) {
    Size size = shapes->sizes[shape];
    return shape_holding(shapes, min_int(size.width, box.width),
                         min_int(size.height, box.height)) == shape;
}

static Rect in_corner(Rect box, Size size, int corner) {
    return (Rect){corner & FLIP_X ? rect_right(box) - size.width : box.x,
                  corner & FLIP_Y ? rect_bottom(box) - size.height : box.y, size.width,
                  size.height};
}

/* Where an OBJ is as wide or as high as the box, two of its corners are one. */
static bool repeats_a_corner(Rect box, Size size, int corner) {
    return (corner & FLIP_X && size.width >= box.width) ||
           (corner & FLIP_Y && size.height >= box.height);
}

/* The bounds of the pixels that lie n tiles or more below the top, for each n from 1. */
static void find_lower_parts(const Mask *mask, Rect parts[MAX_OBJ_TILES_A_SIDE + 1]) {
    Rect box = mask->box;
    Rect below = {0};
    for (int tiles = MAX_OBJ_TILES_A_SIDE, depth = box.height; tiles; depth = tiles /= 2) {
        if (tiles * TILE_SIDE < box.height) {
            Rect band = {box.x, box.y + tiles * TILE_SIDE, box.width, depth * TILE_SIDE};
            below = rect_around(below, mask_bounds(mask, band));
        }
        parts[tiles] = below;
    }
}

static int tiles_holding(const Shapes *shapes, Rect rect) {
    return rect.width ? shapes->tiles[shape_holding(shapes, rect.width, rect.height)] : 0;
}

/* If the OBJ at the top is in no corner, the other reaches from left to right. */
static void pair_in_corners(Search *search, const Mask *mask) {
    const Shapes *shapes = search->shapes;
    Rect box = mask->box;
    Rect lower[MAX_OBJ_TILES_A_SIDE + 1];
    find_lower_parts(mask, lower);
    for (int shape = 0; shape < shapes->count; shape++) {
        Size size = shapes->sizes[shape];
        int spare = allowance(search) - shapes->tiles[shape];
        Rect below = lower[size.height / TILE_SIDE];
        if (spare <= 0 || !is_worthwhile(shapes, shape, box)) {
            continue;
        }
        if (size.width >= box.width) {
            Rect above = {box.x, box.y - size.height, box.width, box.height};
            finish_with_pair(search, in_corner(box, size, 0), below);
            finish_with_pair(search, in_corner(box, size, FLIP_Y), mask_bounds(mask, above));
            continue;
        }
        for (int corner = 0; corner <= FLIP_X; corner++) {
            int edge = corner ? box.x : rect_right(box) - 1;
            if (below.width &&
                tiles_holding(shapes, rect_around(below, (Rect){edge, below.y, 1, 1})) > spare) {
                continue;
            }
            Rect beside = {box.x + (corner ? -size.width : size.width), box.y, box.width,
                           size.height};
            finish_with_pair(search, in_corner(box, size, corner),
                             rect_around(below, mask_bounds(mask, beside)));
        }
    }
}

/* One OBJ reaches from left to right and the other from top to bottom. */
static void pair_as_cross(Search *search, const Mask *mask) {
    const Shapes *shapes = search->shapes;
    Rect box = mask->box;
    for (int shape = 0; shape < shapes->count; shape++) {
        Size size = shapes->sizes[shape];
        int spare = allowance(search) - shapes->tiles[shape];
        if (size.width < box.width || !is_worthwhile(shapes, shape, box)) {
            continue;
        }
        /* The lower the bar, the wider the upright must be to hold the rows above it. */
        Rect upright = mask_bounds(mask, (Rect){box.x, rect_bottom(box) - 1, box.width, 1});
        for (int y = box.y + 1; y + size.height < rect_bottom(box); y++) {
            upright = rect_around(upright, mask_bounds(mask, (Rect){box.x, y - 1, box.width, 1}));
            if (shapes->tiles[shape_holding(shapes, upright.width, upright.height)] > spare) {
                break;
            }
            Rect below = mask_bounds(mask, (Rect){box.x, y + size.height, box.width, box.height});
            finish_with_pair(search, shape_at(shapes, shape, box.x, y),
                             rect_around(upright, below));
        }
    }
}

/* The node's floor once `rect` is covered, on the same rows. */
static int floor_without(const Node *node, Rect rect) {
    const Mask *mask = node->mask;
    uint64_t kept[MAX_ROW_WORDS];
    for (int word = 0; word < mask->words; word++) {
        kept[word] = ~word_range(word, rect.x, rect_right(rect));
    }
    int floor = node->floor;
    int end = min_int(rect_bottom(rect), rect_bottom(mask->box));
    int first = node->phase + round_up(max_int(rect.y - node->phase, 0), TILE_SIDE);
    for (int y = first; y < end; y += TILE_SIDE) {
        const uint64_t *row = mask_row(mask, y);
        floor += row_tiles(row, kept, mask->words) - row_tiles(row, row, mask->words);
    }
    return floor;
}

/* The most tiles that the OBJs after one of `tiles` can use and still win. */
static int allowance_after(const Search *search, int tiles) {
    return reachable(search, allowance(search) - tiles, search->most_objs - search->path.count - 1);
}

/* Searches on as if an OBJ of `tiles` covered `rect`. */
static void branch(Search *search, const Node *node, Rect rect, int tiles) {
    search->steps++;
    int allowed = allowance_after(search, tiles);
    if (allowed <= 0 || floor_without(node, rect) > allowed) {
        return;
    }
    Mask rest = mask_without(node->mask, rect, &search->rooms[search->path.count]);
    if (!rest.box.width) {
        /* A real OBJ that covers everything was found with fewer; a stretch may still hold a
         * winner. */
        search->best.tiles = search->probing ? 0 : search->best.tiles;
        return;
    }
    search->path.rects[search->path.count++] = rect;
    search->path.tiles += tiles;
    visit(search, &rest);
    search->path.count--;
    search->path.tiles -= tiles;
}

static bool could_win(Search *search, const Node *node, Rect swept, int tiles) {
    bool was_probing = search->probing;
    int to_beat = search->best.tiles;
    search->probing = true;
    branch(search, node, swept, tiles);
    bool won = search->best.tiles < to_beat;
    search->probing = was_probing;
    search->best.tiles = to_beat;
    return won;
}

/* Branches on each of an OBJ's positions, which lie in order along a line. */
static void slide(Search *search, const Node *node, const Rect *positions, int count) {
    int tiles = count ? size_tiles(rect_size(positions[0])) : 0;
    if (count < 3) {
        for (int i = 0; i < count; i++) {
            branch(search, node, positions[i], tiles);
        }
    } else if (could_win(search, node, rect_around(positions[0], positions[count - 1]), tiles)) {
        slide(search, node, positions, count / 2);
        slide(search, node, positions + count / 2, count - count / 2);
    }
}

static void branch_on_two_sides(Search *search, const Node *node, Size size) {
    Rect box = node->mask->box;
    for (int corner = 0; corner < FLIP_SETS; corner++) {
        if (!repeats_a_corner(box, size, corner)) {
            branch(search, node, in_corner(box, size, corner), size_tiles(size));
        }
    }
    Rect positions[LIMIT_FRAME_SIDE];
    int count = 0;
    for (int y = box.y + 1; size.width >= box.width && y + size.height < rect_bottom(box); y++) {
        positions[count++] = (Rect){box.x, y, size.width, size.height};
    }
    for (int x = box.x + 1; size.height >= box.height && x + size.width < rect_right(box); x++) {
        positions[count++] = (Rect){x, box.y, size.width, size.height};
    }
    slide(search, node, positions, count);
}

static void branch_on_top(Search *search, const Node *node, Size size) {
    const Mask *mask = node->mask;
    Rect box = mask->box;
    uint64_t band[MAX_ROW_WORDS] = {0};
    for (int y = box.y; y < min_int(box.y + size.height, rect_bottom(box)); y++) {
        for (int word = 0; word < mask->words; word++) {
            band[word] |= mask_row(mask, y)[word];
        }
    }
    int pixel = row_extent(mask_row(mask, box.y), mask->words, 0, LIMIT_FRAME_SIDE).first;
    Rect positions[MAX_OBJ_SIDE];
    int count = 0;
    int reach = 0;
    for (int x = max_int(pixel - size.width + 1, box.x); x <= pixel; x++) {
        /* Moving right is worthwhile only if it takes in more. */
        int end = row_has(band, x) ? row_extent(band, mask->words, x, x + size.width).end : 0;
        if (end > reach) {
            reach = end;
            positions[count++] = (Rect){x, box.y, size.width, size.height};
        }
    }
    slide(search, node, positions, count);
}

static void visit(Search *search, const Mask *mask) {
    const Shapes *shapes = search->shapes;
    int objs = search->most_objs - search->path.count;
    search->steps += 4;
    finish_with(search, mask->box);
    if (objs == 2) {
        pair_in_corners(search, mask);
        if (shape_holding(shapes, mask->box.width, mask->box.height) < shapes->count) {
            pair_as_cross(search, mask);
        }
    }
    if (objs <= 2) {
        return;
    }
    Node node = {.mask = mask};
    node.floor = mask_tile_floor(mask, &node.phase);
    for (int shape = 0; shape < shapes->count; shape++) {
        int tiles = shapes->tiles[shape];
        if (is_worthwhile(shapes, shape, mask->box) &&
            max_int(node.floor - tiles, 1) <= allowance_after(search, tiles)) {
            (objs == 3 ? branch_on_two_sides : branch_on_top)(search, &node, shapes->sizes[shape]);
        }
    }
}

int cover_exactly(const Mask *mask, const Shapes *shapes, int most_objs, int tile_limit,
                  SmallCover best[EXACT_OBJS + 1]) {
    Search search;
    search.shapes = shapes;
    search.path = (SmallCover){0};
    search.best = (SmallCover){.tiles = tile_limit};
    search.steps = 0;
    search.probing = false;
    bool empty = !mask->box.width;
    best[0] = (SmallCover){.tiles = empty && tile_limit > 0 ? 0 : NO_COVER};
    for (int objs = 1; objs <= most_objs; objs++) {
        search.most_objs = objs;
        if (!empty) {
            visit(&search, mask);
        }
        best[objs] = search.best.count ? search.best : best[0];
    }
    return search.steps;
}
