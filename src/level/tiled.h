/* A Tiled map. Its picture has the size and the pixels that Tiled exports. */
#ifndef GBASPR_LEVEL_TILED_H
#define GBASPR_LEVEL_TILED_H

#include "level/collage.h"

void tiled_read(Field root, Collage *collage);

#endif
