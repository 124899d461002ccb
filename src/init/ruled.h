/* Sheets whose gutters are drawn. There the margin and the spacing can be read off exactly. */
#ifndef GBASPR_INIT_RULED_H
#define GBASPR_INIT_RULED_H

#include "base/arena.h"
#include "init/pixmap.h"

/* Finds cells that are parted by drawn lines of one colour. `out` changes only if it does. */
bool grid_find_ruled(Arena *arena, const Pixmap *pixmap, CellGrid *out);

#endif
