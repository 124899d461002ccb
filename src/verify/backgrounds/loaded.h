/* One background alone in video memory, with junk all round it. */
#ifndef GBASPR_VERIFY_BACKGROUNDS_LOADED_H
#define GBASPR_VERIFY_BACKGROUNDS_LOADED_H

#include "raster/plane.h"
#include "verify/backgrounds/described.h"

typedef struct {
    const Linked *linked;
    const LinkedBackground *background;
    RasterPlane plane; /* all of the stored map, with its metatiles spelled out */
    uint8_t *vram;
    RasterPixel unloaded; /* what the banks of others hold, and none of its own does */
} LoadedBackground;

/* Returns NULL, or a clause that says why a game could not load it. */
const char *background_load(Arena *arena, const Linked *linked, const LinkedBackground *background,
                            LoadedBackground *out);

#endif
