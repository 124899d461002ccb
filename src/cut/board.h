/* The state of the exchange search: OBJs placed over poses, and what each is worth.
 *
 * Every part lies in one long array of cells, with a margin. A cell stands for a pixel, and also
 * for the window whose top-left corner is there. Windows that show the same chunk are of one kind.
 */
#ifndef GBASPR_CUT_BOARD_H
#define GBASPR_CUT_BOARD_H

#include "cut/poses.h"

enum { NONE = -1 };

/* The cells of one part. */
typedef struct {
    int pose, part;
    int first_cell;
    Rect area; /* in the pose */
} Field;

typedef struct {
    int weight;      /* of an opaque pixel: how stubbornly it has stayed uncovered; 0 if clear */
    uint16_t covers; /* OBJs over it */
    uint16_t owners; /* their numbers, combined by exclusive or */
    int open_at;     /* its place in `open`, while it is uncovered */
} Pixel;

typedef struct {
    int kind; /* NONE if no OBJ may stand here */
    int next; /* the next window of its kind, in a ring */
    int field;
} Spot;

typedef struct {
    int objs;      /* placed */
    int loss;      /* the sum of theirs */
    int active_at; /* its place in `active`, while it has OBJs */
    int changed;   /* the step at which it last came or went */
} Kind;

typedef struct {
    int cell;  /* NONE for a free entry */
    int loss;  /* the weight of the pixels that it alone covers */
    int since; /* the step at which it was placed */
} Placed;

typedef struct {
    Ints objs; /* numbers in `placed` */
    uint8_t line_objs[LIMIT_FRAME_SIDE + 2 * MAX_OBJ_SIDE];
} Stage;

typedef struct {
    Arena *arena;
    Size obj;
    Field *fields;
    int *first_field; /* of each pose */
    Pixel *pixels;
    Spot *spots;
    int *row_gains; /* the uncovered weight in the eight pixels from each cell on */
    Kind *kinds;
    Stage *stages; /* one a pose */
    LIST(Placed) placed;
    Ints free_entries;
    Ints open;   /* cells that are uncovered */
    Ints active; /* kinds that have OBJs */
    int step;
    int64_t work;
} Board;

/* The margin round a part's box. */
Rect field_area(Size obj, Rect box);

/* With no OBJs. `given` windows may stand outside the poses' room, as no others may. */
Board board_new(Arena *arena, const CutJob *job, Dedup dedup, const Pose *poses, int count,
                const Windows *given);

int board_cell(const Board *board, int pose, Window window);
Window board_window(const Board *board, int cell);

/* The uncovered weight under a window. */
static inline int board_gain(const Board *board, int cell, int stride) {
    int gain = 0;
    for (int y = 0; y < board->obj.height; y++) {
        gain += board->row_gains[cell + y * stride];
    }
    return gain;
}

static inline const Field *board_field(const Board *board, int cell) {
    return &board->fields[board->spots[cell].field];
}

void board_place(Board *board, int cell);
void board_lift(Board *board, int number);

/* Adds one to the weight of every uncovered pixel. */
void board_stress_open(Board *board);

#endif
