/* A sprite's frames as hardware OBJs, before they have addresses. */
#ifndef GBASPR_MODEL_CUT_H
#define GBASPR_MODEL_CUT_H

#include "model/sheet.h"

/* The pixels of an OBJ, stored once however many pieces show them. */
typedef struct {
    Size size;
    const uint8_t *slots; /* row by row; 0 is clear */
} Chunk;

/* One hardware OBJ, placed relative to its frame's top-left corner. */
typedef struct {
    int x, y;
    int chunk, bank;
    bool flip_x, flip_y;
} Piece;

typedef struct {
    int first, count;
} Span;

typedef struct {
    const Chunk *chunks;
    int chunk_count;
    const Piece *pieces; /* frame by frame; no two frames share one */
    int piece_count;
    const Span *frames; /* of `pieces` */
    int frame_count;
    int whole_frame_tiles; /* what the non-empty frames would take, padded to OBJ sizes */
    bool tight;            /* the cut was searched for, not given by `cut: none` */
    bool optimal;          /* proven: no frame could take fewer tiles, equal OBJs aside */
} Cut;

#endif
