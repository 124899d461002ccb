#include "cut/share/board.h"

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

Window board_window(const Board *board, int spot) {
    const Field *field = board_field(board, spot);
    int offset = board->spots.items[spot].cell - field->first_cell;
    Window window = {.rect = {field->area.x + offset % field->area.width,
                              field->area.y + offset / field->area.width, board->obj.width,
                              board->obj.height},
                     .part = field->part};
    if (board->spots.items[spot].left_out) {
        memcpy(window.left_out, board->spots.items[spot].left_out, (size_t)board->obj.height);
    }
    return window;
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
    board_kind(board, placed->spot)->loss += weight;
}

/* `change` is 1 to cover the OBJ's pixels and -1 to uncover them. */
static inline void cover_pixels(Board *board, int number, int change) {
    int spot = board->placed.items[number].spot;
    const Field *field = board_field(board, spot);
    const Spot *window = &board->spots.items[spot];
    int alone = 0;
    for (int y = 0; y < board->obj.height; y++) {
        for (int x = 0; x < TILE_SIDE; x++) {
            int at = window->cell + y * field->area.width + x;
            Pixel *pixel = &board->pixels[at];
            if (!pixel->weight || (window->left_out && window->left_out[y] >> x & 1)) {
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
        board->stages[field->pose].line_objs + MAX_OBJ_SIDE + board_window(board, spot).rect.y;
    for (int y = 0; y < board->obj.height; y++) {
        lines[y] = (uint8_t)(lines[y] + change);
    }
    board->work += size_area(board->obj);
}

void board_place(Board *board, int spot) {
    if (!board->free_entries.count) {
        LIST_PUSH(board->arena, &board->free_entries, board->placed.count);
        LIST_PUSH(board->arena, &board->placed, (Placed){0});
    }
    int number = board->free_entries.items[--board->free_entries.count];
    board->placed.items[number] = (Placed){.spot = spot, .since = board->step};
    LIST_PUSH(board->arena, &board->stages[board_field(board, spot)->pose].objs, number);
    Kind *kind = board_kind(board, spot);
    if (!kind->objs++) {
        kind->active_at = board->active.count;
        kind->changed = board->step;
        LIST_PUSH(board->arena, &board->active, board->spots.items[spot].kind);
    }
    cover_pixels(board, number, 1);
}

void board_lift(Board *board, int number) {
    cover_pixels(board, number, -1);
    int spot = board->placed.items[number].spot;
    Kind *kind = board_kind(board, spot);
    if (!--kind->objs) {
        int last = board->active.items[--board->active.count];
        board->active.items[kind->active_at] = last;
        board->kinds[last].active_at = kind->active_at;
        kind->changed = board->step;
    }
    Ints *objs = &board->stages[board_field(board, spot)->pose].objs;
    int at = 0;
    while (objs->items[at] != number) {
        at++;
    }
    objs->items[at] = objs->items[--objs->count];
    board->spots.items[spot].lifted = board->step;
    board->placed.items[number].spot = NONE;
    LIST_PUSH(board->arena, &board->free_entries, number);
}

Board board_new(Arena *arena, const CutJob *job, const Pose *poses, int count) {
    Board board = {.arena = arena, .obj = smallest_obj(job)};
    board.first_field = ARENA_NEW(arena, int, count);
    for (int pose = 0; pose < count; pose++) {
        board.first_field[pose] = board.field_count;
        board.field_count += poses[pose].part_count;
    }
    board.fields = ARENA_NEW(arena, Field, board.field_count);
    for (int pose = 0; pose < count; pose++) {
        for (int part = 0; part < poses[pose].part_count; part++) {
            Rect area = field_area(board.obj, poses[pose].parts[part].mask.box);
            board.fields[board.first_field[pose] + part] =
                (Field){pose, part, board.cell_count, area};
            board.cell_count += size_area(rect_size(area));
        }
    }
    board.pixels = ARENA_NEW(arena, Pixel, board.cell_count);
    board.row_gains = ARENA_NEW(arena, int, board.cell_count);
    board.stages = ARENA_NEW(arena, Stage, count);
    board.open.items = ARENA_NEW(arena, int, board.cell_count);

    uint8_t *slots = ARENA_NEW(arena, uint8_t, board.cell_count);
    board.slots = slots;
    for (int i = 0; i < board.field_count; i++) {
        Field field = board.fields[i];
        window_chunk(job, &poses[field.pose], (Window){.rect = field.area, .part = field.part},
                     slots + field.first_cell);
    }
    for (int cell = 0; cell < board.cell_count; cell++) {
        if (slots[cell]) {
            board.pixels[cell].weight = 1;
            open_pixel(&board, cell);
        }
    }
    return board;
}
