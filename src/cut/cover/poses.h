/* A sprite's distinct frames. Frames that are equal once moved or mirrored are cut once. */
#ifndef GBASPR_CUT_COVER_POSES_H
#define GBASPR_CUT_COVER_POSES_H

#include "cut/cover/frontier.h"
#include "cut/job.h"

/* The pixels that may share an OBJ: of one bank, and between the same `split` lines. */
typedef struct {
    int bank;
    Rect fence; /* its OBJs must lie within; far away where there is no line */
    Mask mask;
    Shapes shapes;
    Frontier frontier;
} Part;

/* All its coordinates count from the corner of its own picture. */
typedef struct {
    Size size;
    const uint8_t *indices; /* as `index_of_ink` gives them */
    int frame;              /* the first that shows it, which does so unflipped */
    Point corner;           /* of the picture in that frame */
    int frame_count;
    Rect room; /* where OBJs should stay, for their offsets to fit a byte in all its frames */
    Part *parts;
    int part_count;
} Pose;

/* How a frame shows its pose. */
typedef struct {
    int pose; /* -1 for an empty frame */
    Point corner;
    int flips;
} Showing;

typedef struct {
    Pose *items;
    int count;
    const Showing *frames;
} Poses;

enum { MOST_ROWS = 16 }; /* of a target's smallest OBJ */

/* An OBJ that shows whatever pixels of a part lie under it. */
typedef struct {
    Rect rect;
    int part;
    /* For the smallest OBJ only: pixels that it leaves to others, a byte a row, bit 0 leftmost. */
    uint8_t left_out[MOST_ROWS];
} Window;

typedef LIST(Window) Windows;

/* Leaves out the parts. */
Poses find_poses(Arena *arena, const CutJob *job);

/* Leaves out their frontiers. Fails if `split` lines leave pixels that no OBJ can hold. */
bool find_parts(Context *context, const CutJob *job, Pose *pose);

/* Writes the slots that a window shows, row by row. */
Chunk window_chunk(const CutJob *job, const Pose *pose, Window window, uint8_t *slots);

/* Moves an OBJ into `bounds` as far as it fits. It still covers all that it covered in there. */
Rect rect_moved_into(Rect rect, Rect bounds);

/* Moves an OBJ into the pose's room if it can, and into the part's fence. */
Window window_in_bounds(const Pose *pose, int part, Rect rect);

#endif
