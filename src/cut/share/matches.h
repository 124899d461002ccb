/* Finds where a candidate's chunks could be drawn without showing a wrong pixel. */
#ifndef GBASPR_CUT_SHARE_MATCHES_H
#define GBASPR_CUT_SHARE_MATCHES_H

#include "cut/share/candidate.h"

/* Every opaque pixel of the piece equals the part's. The piece may be clear where the part is not.
 */
typedef struct {
    Piece piece;
    int part;
    int pixels; /* opaque */
} Match;

typedef LIST(Match) Matches;

/* A list for each pose, the most pixels first, of the chunks whose `wanted` entry is not 0. */
Matches *find_matches(Arena *arena, const CutJob *job, const Poses *poses, const ChunkStore *store,
                      const int *wanted);

#endif
