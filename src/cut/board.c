#include "cut/board.h"

#include <string.h>

Rect field_area(Size obj, Rect box) {
    return (Rect){box.x - obj.width + 1, box.y - obj.height + 1, box.width + 2 * (obj.width - 1),
                  box.height + 2 * (obj.height - 1)};
}

int board_cell(const Board *board, int pose, Window window) {
    const Field *field = &board->fields[board->first_field[pose] + window.part];
    return field->first_cell + (window.rect.y - field->area.y) * field->area.width + window.rect.x -
           field->area.x;
}

Window board_window(const Board *board, int cell) {
    const Field *field = board_field(board, cell);
    int offset = cell - field->first_cell;
    return (Window){{field->area.x + offset % field->area.width,
                     field->area.y + offset / field->area.width, board->obj.width,
                     board->obj.height},
                    field->part};
}

static void add_gain(Board *board, int cell, int weight) {
    int *gains = board->row_gains + cell - (TILE_SIDE - 1);
    for (int i = 0; i < TILE_SIDE; i++) {
        gains[i] += weight;
    }
}

static void open_pixel(Board *board, int cell) {
    board->pixels[cell].open_at = board->open.count;
    board->open.items[board->open.count++] = cell;
    add_gain(board, cell, board->pixels[cell].weight);
}

static void close_pixel(Board *board, int cell) {
    int last = board->open.items[--board->open.count];
    board->open.items[board->pixels[cell].open_at] = last;
    board->pixels[last].open_at = board->pixels[cell].open_at;
    add_gain(board, cell, -board->pixels[cell].weight);
}

void board_stress_open(Board *board) {
    for (int i = 0; i < board->open.count; i++) {
        board->pixels[board->open.items[i]].weight++;
        add_gain(board, board->open.items[i], 1);
    }
    board->work += board->open.count;
}

static void add_loss(Board *board, int number, int weight) {
    Placed *placed = &board->placed.items[number];
    placed->loss += weight;
    board->kinds[board->spots[placed->cell].kind].loss += weight;
}

/* `change` is 1 to cover the OBJ's pixels and -1 to uncover them. */
static inline void cover_pixels(Board *board, int number, int change) {
    int cell = board->placed.items[number].cell;
    const Field *field = board_field(board, cell);
    int alone = 0;
    for (int y = 0; y < board->obj.height; y++) {
        for (int at = cell + y * field->area.width, end = at + TILE_SIDE; at < end; at++) {
            Pixel *pixel = &board->pixels[at];
            if (!pixel->weight) {
                continue;
            }
            int others = pixel->covers - (change < 0);
            int owner = change < 0 ? pixel->owners ^ number : pixel->owners;
            pixel->covers = (uint16_t)(pixel->covers + change);
            pixel->owners ^= (uint16_t)number;
            if (others == 1) {
                add_loss(board, owner, -change * pixel->weight);
            } else if (!others) {
                alone += pixel->weight;
                (change > 0 ? close_pixel : open_pixel)(board, at);
            }
        }
    }
    add_loss(board, number, change * alone);
    uint8_t *lines =
        board->stages[field->pose].line_objs + MAX_OBJ_SIDE + board_window(board, cell).rect.y;
    for (int y = 0; y < board->obj.height; y++) {
        lines[y] = (uint8_t)(lines[y] + change);
    }
    board->work += size_area(board->obj);
}

void board_place(Board *board, int cell) {
    if (!board->free_entries.count) {
        LIST_PUSH(board->arena, &board->free_entries, board->placed.count);
        LIST_PUSH(board->arena, &board->placed, (Placed){0});
    }
    int number = board->free_entries.items[--board->free_entries.count];
    board->placed.items[number] = (Placed){.cell = cell, .since = board->step};
    LIST_PUSH(board->arena, &board->stages[board_field(board, cell)->pose].objs, number);
    Kind *kind = &board->kinds[board->spots[cell].kind];
    if (!kind->objs++) {
        kind->active_at = board->active.count;
        kind->changed = board->step;
        LIST_PUSH(board->arena, &board->active, board->spots[cell].kind);
    }
    cover_pixels(board, number, 1);
}

void board_lift(Board *board, int number) {
    cover_pixels(board, number, -1);
    int cell = board->placed.items[number].cell;
    Kind *kind = &board->kinds[board->spots[cell].kind];
    if (!--kind->objs) {
        int last = board->active.items[--board->active.count];
        board->active.items[kind->active_at] = last;
        board->kinds[last].active_at = kind->active_at;
        kind->changed = board->step;
    }
    Ints *objs = &board->stages[board_field(board, cell)->pose].objs;
    int at = 0;
    while (objs->items[at] != number) {
        at++;
    }
    objs->items[at] = objs->items[--objs->count];
    board->placed.items[number].cell = NONE;
    LIST_PUSH(board->arena, &board->free_entries, number);
}

/* Sorts windows into kinds by a hash of 64 bits. Should two chunks ever collide, the search only
 * misjudges a cost: a window always shows the pixels under it. */
typedef struct {
    Dedup dedup;
    struct {
        uint64_t hash;
        int last_cell; /* plus one */
    } * entries;
    size_t mask;
    int kind_count;
} Sorter;

static void sort_window(Board *board, Sorter *sorter, int cell, Chunk chunk) {
    uint64_t hash = sorter->dedup == DEDUP_FLIPS
                        ? chunk_hash(chunk)
                        : bytes_hash((Bytes){chunk.slots, (size_t)size_area(chunk.size)});
    size_t at = (size_t)hash & sorter->mask;
    while (sorter->entries[at].last_cell && sorter->entries[at].hash != hash) {
        at = (at + 1) & sorter->mask;
    }
    Spot *spot = &board->spots[cell];
    if (sorter->entries[at].last_cell && sorter->dedup != DEDUP_NONE) {
        Spot *last = &board->spots[sorter->entries[at].last_cell - 1];
        spot->kind = last->kind;
        spot->next = last->next;
        last->next = cell;
    } else {
        spot->kind = sorter->kind_count++;
        spot->next = cell;
    }
    sorter->entries[at].hash = hash;
    sorter->entries[at].last_cell = cell + 1;
}

static void fill_field(Board *board, Sorter *sorter, const CutJob *job, const Pose *pose,
                       int number, uint8_t *slots) {
    const Field *field = &board->fields[number];
    Rect area = field->area;
    Rect bounds = rect_overlap(rect_overlap(pose->parts[field->part].fence, pose->room), area);
    window_chunk(job, pose, (Window){area, field->part}, slots);
    for (int at = 0; at < size_area(rect_size(area)); at++) {
        int cell = field->first_cell + at;
        bool given = board->spots[cell].next;
        board->spots[cell] = (Spot){NONE, cell, number};
        if (slots[at]) {
            board->pixels[cell].weight = 1;
            open_pixel(board, cell);
        }
        if (!given && !rect_holds(bounds, board_window(board, cell).rect)) {
            continue;
        }
        uint64_t rows[MAX_OBJ_SIDE];
        uint64_t any = 0;
        for (int y = 0; y < board->obj.height; y++) {
            memcpy(&rows[y], slots + at + y * area.width, sizeof rows[y]);
            any |= rows[y];
        }
        if (any) {
            sort_window(board, sorter, cell, (Chunk){board->obj, (const uint8_t *)rows});
        }
    }
}

Board board_new(Arena *arena, const CutJob *job, Dedup dedup, const Pose *poses, int count,
                const Windows *given) {
    Board board = {.arena = arena, .obj = smallest_obj(job)};
    LIST(Field) fields = {0};
    int cells = 0;
    int largest = 0;
    board.first_field = ARENA_NEW(arena, int, count);
    for (int pose = 0; pose < count; pose++) {
        board.first_field[pose] = fields.count;
        for (int part = 0; part < poses[pose].part_count; part++) {
            Rect area = field_area(board.obj, poses[pose].parts[part].mask.box);
            LIST_PUSH(arena, &fields, (Field){pose, part, cells, area});
            cells += size_area(rect_size(area));
            largest = max_int(largest, size_area(rect_size(area)));
        }
    }
    board.fields = fields.items;
    board.pixels = ARENA_NEW(arena, Pixel, cells);
    board.spots = ARENA_NEW(arena, Spot, cells);
    board.row_gains = ARENA_NEW(arena, int, cells);
    board.stages = ARENA_NEW(arena, Stage, count);
    board.open.items = ARENA_NEW(arena, int, cells);
    for (int pose = 0; pose < count; pose++) {
        for (int i = 0; i < given[pose].count; i++) {
            board.spots[board_cell(&board, pose, given[pose].items[i])].next = 1;
        }
    }

    Arena *scratch = arena_child(arena);
    Sorter sorter = {.dedup = dedup, .mask = 255};
    while (sorter.mask < (size_t)cells) {
        sorter.mask = sorter.mask * 2 + 1;
    }
    sorter.entries = arena_alloc(scratch, sorter.mask + 1, sizeof *sorter.entries);
    uint8_t *slots = ARENA_NEW(scratch, uint8_t, largest);
    for (int i = 0; i < fields.count; i++) {
        fill_field(&board, &sorter, job, &poses[fields.items[i].pose], i, slots);
    }
    arena_free(scratch);
    board.kinds = ARENA_NEW(arena, Kind, sorter.kind_count);
    return board;
}
