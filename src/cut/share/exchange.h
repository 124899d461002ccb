/* The search among OBJs of the smallest size, where every OBJ costs the same and frames have many:
 * what counts is how few distinct ones the poses can share. */
#ifndef GBASPR_CUT_SHARE_EXCHANGE_H
#define GBASPR_CUT_SHARE_EXCHANGE_H

#include "cut/cover/poses.h"

typedef struct {
    Dedup dedup; /* which OBJs count as one */
    int most_objs, effort;
} ExchangeRules;

/* With `share` parts in `shares` of the effort that a sprite gets. */
ExchangeRules exchange_rules(const CutJob *job, int share, int shares);

/* Replaces the poses' windows with the cover of fewest distinct chunks that it finds, within
 * `most_objs` a frame and the target's limit on a line. The windows given must cover the poses, but
 * may break those limits; if it finds nothing that keeps them it changes nothing. */
void exchange_windows(Arena *arena, const CutJob *job, const Pose *poses, int count,
                      ExchangeRules rules, Windows *windows);

/* The positions that a pose adds to such a search, each of which takes some tens of bytes. */
int exchange_positions(const CutJob *job, const Pose *pose);

#endif
