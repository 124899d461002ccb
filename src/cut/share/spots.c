/* Finds a board's spots and sorts them into kinds.
 *
 * Whole windows are of one kind if their hashes are equal. Should two chunks ever collide, the
 * search only misjudges a cost, because a window shows nothing but the pixels under it.
 *
 * Windows that are equal in one half and differ in a few other pixels, as where a limb moves past a
 * still body, also get spots that leave those pixels out, for another OBJ to draw. */
#include "cut/share/spots.h"

#include <stdlib.h>
#include <string.h>

enum {
    HALVES = 4, /* left, right, top and bottom */
    LEAST_HALF_PIXELS = 8,
    MOST_NEAR_KINDS = 8, /* more are plain colour, which whole windows serve well enough */
    MOST_NEAR_WINDOWS = 64,
};

typedef struct {
    uint64_t rows[MOST_ROWS];
} Tile;

typedef struct {
    uint64_t hash;
    int spot;
} Keyed;

typedef struct {
    Board *board;
    Dedup dedup;
    Keyed *last_of_kind; /* open addressing; `spot` is one more, or 0 */
    size_t mask;
    int kind_count, most_spots;
} Sorter;

static Tile tile_at(const Sorter *sorter, int cell) {
    const Board *board = sorter->board;
    int stride = board_field(board, cell)->area.width;
    Tile tile = {0};
    for (int y = 0; y < board->obj.height; y++) {
        tile.rows[y] = load_run(board->slots + cell + y * stride);
    }
    return tile;
}

static int opaque_pixels(const Tile *tile) {
    uint64_t counts = 0; /* of each column */
    for (int y = 0; y < MOST_ROWS; y++) {
        counts += nonzero_bytes(tile->rows[y]) >> 7;
    }
    return (int)(counts * 0x0101010101010101U >> 56);
}

static uint64_t exact_hash(const Tile *tile) {
    return bytes_hash((Bytes){(const uint8_t *)tile->rows, sizeof tile->rows});
}

/* The entry of the tile's kind, or the empty one where it belongs. */
static Keyed *entry_for(const Sorter *sorter, const Tile *tile) {
    uint64_t hash = sorter->dedup == DEDUP_FLIPS
                        ? chunk_hash((Chunk){sorter->board->obj, (const uint8_t *)tile->rows})
                        : exact_hash(tile);
    size_t at = (size_t)hash & sorter->mask;
    while (sorter->last_of_kind[at].spot && sorter->last_of_kind[at].hash != hash) {
        at = (at + 1) & sorter->mask;
    }
    sorter->last_of_kind[at].hash = hash;
    return &sorter->last_of_kind[at];
}

static void join_kind(Sorter *sorter, Keyed *entry, int number) {
    Spot *spots = sorter->board->spots.items;
    if (entry->spot && sorter->dedup != DEDUP_NONE) {
        Spot *last = &spots[entry->spot - 1];
        spots[number].kind = last->kind;
        spots[number].next_alike = last->next_alike;
        last->next_alike = number;
    } else {
        spots[number].kind = sorter->kind_count++;
    }
    entry->spot = number + 1;
}

static void add_whole_windows(Sorter *sorter, int number, const Pose *pose, const bool *given) {
    Board *board = sorter->board;
    Field field = board->fields[number];
    Rect bounds = rect_overlap(rect_overlap(pose->parts[field.part].fence, pose->room), field.area);
    int end = field.first_cell + size_area(rect_size(field.area));
    for (int cell = field.first_cell; cell < end; cell++) {
        LIST_PUSH(board->arena, &board->spots, (Spot){cell, number, NONE, cell, NONE, 0, NULL});
        if (given[cell] || rect_holds(bounds, board_window(board, cell).rect)) {
            Tile tile = tile_at(sorter, cell);
            if (opaque_pixels(&tile)) {
                join_kind(sorter, entry_for(sorter, &tile), cell);
            }
        }
    }
}

static Tile common_pixels(const Tile *a, const Tile *b) {
    Tile common;
    for (int y = 0; y < MOST_ROWS; y++) {
        uint64_t differing = (nonzero_bytes(a->rows[y] ^ b->rows[y]) >> 7) * 0xFF;
        common.rows[y] = a->rows[y] & ~differing;
    }
    return common;
}

/* Adds a spot that shows only `shown` at a cell, if the window there has all its pixels. */
static void add_partial_window(Sorter *sorter, int cell, const Tile *shown, Keyed *entry) {
    Board *board = sorter->board;
    int kind = entry->spot ? board->spots.items[entry->spot - 1].kind : NONE;
    for (int spot = cell; spot != NONE; spot = board->spots.items[spot].sibling) {
        if (board->spots.items[spot].kind == kind) {
            return;
        }
    }
    Tile whole = tile_at(sorter, cell);
    Tile common = common_pixels(&whole, shown);
    if (memcmp(&common, shown, sizeof common) != 0 || board->spots.count == sorter->most_spots) {
        return;
    }
    uint8_t *left_out = ARENA_NEW(board->arena, uint8_t, board->obj.height);
    for (int y = 0; y < board->obj.height; y++) {
        uint64_t differing = nonzero_bytes(whole.rows[y] ^ shown->rows[y]) >> 7;
        left_out[y] = (uint8_t)(differing * 0x0102040810204080U >> 56);
    }
    int number = board->spots.count;
    Spot whole_spot = board->spots.items[cell];
    LIST_PUSH(board->arena, &board->spots,
              (Spot){cell, whole_spot.field, NONE, number, whole_spot.sibling, 0, left_out});
    board->spots.items[cell].sibling = number;
    join_kind(sorter, entry, number);
}

/* Gives the group spots that show `shown`, if that is most of the window `model`. */
static void share_pixels(Sorter *sorter, const Keyed *group, int count, const Tile *shown,
                         const Tile *model) {
    if (opaque_pixels(shown) * 4 < opaque_pixels(model) * 3) {
        return;
    }
    Keyed *entry = entry_for(sorter, shown);
    for (int i = 0; i < count; i++) {
        add_partial_window(sorter, group[i].spot, shown, entry);
    }
}

/* Offers what each kind in the group has in common with the next, and with all before it. */
static void add_common_windows(Sorter *sorter, const Keyed *group, int count) {
    const Spot *spots = sorter->board->spots.items;
    int models[MOST_NEAR_KINDS] = {group[0].spot};
    int model_count = 1;
    for (int i = 1; i < count; i++) {
        int at = 0;
        while (at < model_count && spots[models[at]].kind != spots[group[i].spot].kind) {
            at++;
        }
        if (at == MOST_NEAR_KINDS) {
            return;
        }
        models[at] = at < model_count ? models[at] : group[i].spot;
        model_count = max_int(model_count, at + 1);
    }
    Tile all = tile_at(sorter, models[0]);
    for (int i = 1; i < model_count; i++) {
        Tile before = tile_at(sorter, models[i - 1]);
        Tile own = tile_at(sorter, models[i]);
        Tile pair = common_pixels(&before, &own);
        all = common_pixels(&all, &own);
        share_pixels(sorter, group, count, &pair, &own);
        share_pixels(sorter, group, count, &all, &own);
    }
}

static Tile half_of(Tile tile, int half, int height) {
    for (int y = 0; y < height; y++) {
        uint64_t kept = half == 0 ? UINT32_MAX : ~(uint64_t)UINT32_MAX;
        if (half >= 2) {
            kept = (y < height / 2) == (half == 2) ? UINT64_MAX : 0;
        }
        tile.rows[y] &= kept;
    }
    return tile;
}

static int compare_keyed(const void *left, const void *right) {
    const Keyed *a = left;
    const Keyed *b = right;
    return a->hash != b->hash ? (a->hash < b->hash ? -1 : 1) : a->spot - b->spot;
}

static void add_near_repeats(Sorter *sorter, Keyed *keyed, int half) {
    const Board *board = sorter->board;
    int count = 0;
    for (int cell = 0; cell < board->cell_count; cell++) {
        if (board->spots.items[cell].kind == NONE) {
            continue;
        }
        Tile tile = half_of(tile_at(sorter, cell), half, board->obj.height);
        if (opaque_pixels(&tile) >= LEAST_HALF_PIXELS) {
            keyed[count++] = (Keyed){exact_hash(&tile), cell};
        }
    }
    qsort(keyed, (size_t)count, sizeof(Keyed), compare_keyed);
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && keyed[end].hash == keyed[first].hash) {
            end++;
        }
        if (end - first > 1 && end - first <= MOST_NEAR_WINDOWS) {
            add_common_windows(sorter, keyed + first, end - first);
        }
    }
}

void board_find_spots(Board *board, Dedup dedup, const Pose *poses, int count,
                      const Windows *given) {
    Arena *scratch = arena_child(board->arena);
    bool *is_given = ARENA_NEW(scratch, bool, board->cell_count);
    for (int pose = 0; pose < count; pose++) {
        for (int i = 0; i < given[pose].count; i++) {
            is_given[board_cell(board, pose, given[pose].items[i])] = true;
        }
    }
    Sorter sorter = {board, dedup, .mask = 255, .most_spots = 2 * board->cell_count};
    while (sorter.mask < (size_t)sorter.most_spots) {
        sorter.mask = sorter.mask * 2 + 1;
    }
    sorter.last_of_kind = ARENA_NEW(scratch, Keyed, sorter.mask + 1);
    for (int i = 0; i < board->field_count; i++) {
        add_whole_windows(&sorter, i, &poses[board->fields[i].pose], is_given);
    }
    Keyed *keyed = ARENA_NEW(scratch, Keyed, board->cell_count);
    for (int half = 0; half < HALVES && dedup != DEDUP_NONE && board->field_count > 1; half++) {
        add_near_repeats(&sorter, keyed, half);
    }
    arena_free(scratch);
    board->kinds = ARENA_NEW(board->arena, Kind, sorter.kind_count);
}
