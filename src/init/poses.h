/* Figures that stand apart, on no grid. */
#ifndef GBASPR_INIT_POSES_H
#define GBASPR_INIT_POSES_H

#include "init/pixmap.h"
#include "model/sheet.h"

typedef struct {
    Rects rects;      /* in reading order */
    Rects bodies;     /* without their loose parts, which may have been given to the wrong one */
    Ints row_lengths; /* how many stand side by side */
} Poses;

/* None, unless the picture is several figures of like size. */
Poses poses_find(Arena *arena, const Pixmap *pixmap);

/* Whether each has a cell to itself. */
bool poses_fit_grid(const Poses *poses, const CellGrid *grid);

#endif
