/* What an output says beside the pictures, against the art that it was made from. */
#ifndef GBASPR_VERIFY_TABLES_H
#define GBASPR_VERIFY_TABLES_H

#include "verify/linked.h"

/* Size, origin, animations, boxes, glyphs and pins. Returns NULL, or the first fault. */
const char *check_tables(Arena *arena, const Linked *linked, const LinkedSprite *sprite);

#endif
