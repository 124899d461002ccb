/* Reuse between frames. A move draws a chunk that is stored anyway where it matches a pose, takes
 * out some of the pose's OBJs, and covers exactly what is then left. */
#ifndef GBASPR_CUT_SHARE_REUSE_H
#define GBASPR_CUT_SHARE_REUSE_H

#include "cut/share/candidate.h"

/* Covers parts of poses with chunks that other poses have already paid for, wherever that saves
 * tiles within `objs` OBJs a frame. */
void reuse_chunks(const CutJob *job, const Poses *poses, int objs, Candidate *candidate);

#endif
