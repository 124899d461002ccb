/* The second form of a GBA frame's OBJs, which the runtime draws from. */
#ifndef GBASPR_VERIFY_PREPARED_OBJS_H
#define GBASPR_VERIFY_PREPARED_OBJS_H

#include "verify/source/records.h"

/* Works out the entries that each of the runtime's ways to draw would write for the `GbasprFrame`,
 * flipped or not. Returns NULL if they are those of `frame`, and otherwise a clause. */
const char *prepared_objs_conflict(Table record, const LinkedSprite *sprite,
                                   const LinkedFrame *frame);

#endif
