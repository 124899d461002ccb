/* The state of the exchange search: OBJs placed over poses, and what each is worth.
 *
 * Every part lies in one long array of cells, a cell a pixel, with a margin. A spot is a window
 * that an OBJ could be; spots that show the same chunk are of one kind. Spot n is the whole window
 * whose top-left corner is cell n, and the spots after those are windows with some pixels left out.
 */
#ifndef GBASPR_CUT_SHARE_BOARD_H
#define GBASPR_CUT_SHARE_BOARD_H

#include "cut/cover/poses.h"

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
    int cell, field;
    int kind;                /* NONE if no OBJ may stand here */
    int next_alike;          /* the next spot of its kind, in a ring */
    int sibling;             /* the next spot at its cell, or NONE */
    int lifted;              /* the step at which an OBJ last left it, or 0 */
    const uint8_t *left_out; /* as a Window's, or NULL */
} Spot;

typedef struct {
    int objs;      /* placed */
    int loss;      /* the sum of theirs */
    int active_at; /* its place in `active`, while it has OBJs */
    int changed;   /* the step at which it last came or went */
} Kind;

typedef struct {
    int spot;  /* NONE for a free entry */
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
    int field_count;
    int *first_field; /* of each pose */
    int cell_count;
    const uint8_t *slots; /* what each cell shows */
    Pixel *pixels;
    LIST(Spot) spots;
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

/* With no spots and no OBJs, so that every opaque pixel is open. */
Board board_new(Arena *arena, const CutJob *job, const Pose *poses, int count);

int board_cell(const Board *board, int pose, Window window);
Window board_window(const Board *board, int spot);

static inline const Field *board_field(const Board *board, int spot) {
    return &board->fields[board->spots.items[spot].field];
}

static inline Kind *board_kind(const Board *board, int spot) {
    return &board->kinds[board->spots.items[spot].kind];
}

/* The uncovered weight that a spot would cover. */
static inline int board_gain(const Board *board, int spot) {
    const Spot *at = &board->spots.items[spot];
    int stride = board_field(board, spot)->area.width;
    int gain = 0;
    for (int y = 0; y < board->obj.height; y++) {
        gain += board->row_gains[at->cell + y * stride];
    }
    for (int y = 0; at->left_out && gain && y < board->obj.height; y++) {
        for (unsigned bits = at->left_out[y]; bits; bits &= bits - 1) {
            const Pixel *pixel = &board->pixels[at->cell + y * stride + __builtin_ctz(bits)];
            gain -= pixel->covers ? 0 : pixel->weight;
        }
    }
    return gain;
}

void board_place(Board *board, int spot);
void board_lift(Board *board, int number);

/* Adds one to the weight of every uncovered pixel. */
void board_stress_open(Board *board);

#endif
