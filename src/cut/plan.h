/* One way to cut all of a sprite's poses, with equal OBJs stored once. */
#ifndef GBASPR_CUT_PLAN_H
#define GBASPR_CUT_PLAN_H

#include "cut/poses.h"

typedef struct {
    Arena *arena;     /* its own; NULL for no plan */
    ChunkStore store; /* may hold chunks that no piece shows any more */
    Pieces *pieces;   /* of each pose, placed as its windows are */
} Plan;

/* In order of importance. */
typedef struct {
    long tiles;     /* stored */
    int most_tiles; /* in one frame, if that sizes a streamed slot */
    long objs;
} PlanCost;

/* `windows` has an entry for each pose. */
Plan plan_new(Arena *parent, const CutJob *job, const Poses *poses, const Windows *windows);

Piece piece_of_window(ChunkStore *store, const CutJob *job, const Pose *pose, Window window);

/* The tiles of the distinct chunks among the windows. */
int windows_tiles(Arena *arena, const CutJob *job, const Pose *pose, const Windows *windows);

PlanCost plan_cost(const CutJob *job, const Poses *poses, const Plan *plan);
bool plan_cost_less(PlanCost a, PlanCost b);

/* Gives every frame its pose's pieces. Nothing in the result points into the plan. */
Cut plan_to_cut(Arena *arena, const CutJob *job, const Poses *poses, const Plan *plan);

/* Covers parts of poses with chunks that other poses have already paid for, wherever that saves
 * tiles within `objs` OBJs a frame. */
void reuse_chunks(const CutJob *job, const Poses *poses, int objs, Plan *plan);

#endif
