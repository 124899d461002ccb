/* One way to cut all of a sprite's poses, with equal OBJs stored once. */
#ifndef GBASPR_CUT_SHARE_CANDIDATE_H
#define GBASPR_CUT_SHARE_CANDIDATE_H

#include "cut/cover/poses.h"

typedef struct {
    Arena *arena;     /* its own; NULL for no candidate */
    ChunkStore store; /* may hold chunks that no piece shows any more */
    Pieces *pieces;   /* of each pose, placed as its windows are */
} Candidate;

/* In order of importance. */
typedef struct {
    long tiles;     /* stored */
    int most_tiles; /* in one frame, if that sizes a streamed slot */
    long objs;
} CandidateCost;

/* `windows` has an entry for each pose. */
Candidate candidate_new(Arena *parent, const CutJob *job, const Poses *poses,
                        const Windows *windows);

Piece piece_of_window(ChunkStore *store, const CutJob *job, const Pose *pose, Window window);

/* The tiles of the distinct chunks among the windows. */
int windows_tiles(Arena *arena, const CutJob *job, const Pose *pose, const Windows *windows);

CandidateCost candidate_cost(const CutJob *job, const Poses *poses, const Candidate *candidate);
bool candidate_cost_less(CandidateCost a, CandidateCost b);

/* Gives every frame its pose's pieces. Nothing in the result points into the candidate. */
Cut candidate_to_cut(Arena *arena, const CutJob *job, const Poses *poses,
                     const Candidate *candidate);

#endif
