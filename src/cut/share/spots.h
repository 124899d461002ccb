/* Where an OBJ may stand on a board, and which of those places show the same chunk. */
#ifndef GBASPR_CUT_SHARE_SPOTS_H
#define GBASPR_CUT_SHARE_SPOTS_H

#include "cut/share/board.h"

/* Fills in the spots and their kinds. The `given` windows, a list a pose, may stand outside the
 * poses' room, as no others may. */
void board_find_spots(Board *board, Dedup dedup, const Pose *poses, int count,
                      const Windows *given);

#endif
