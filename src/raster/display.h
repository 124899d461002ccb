/* The display registers: which backgrounds show, where, and in what order. */
#ifndef GBASPR_RASTER_DISPLAY_H
#define GBASPR_RASTER_DISPLAY_H

#include "raster/plane.h"

/* From 0x04000000 on the GBA, and from $FF00 on a Game Boy. */
enum { RASTER_REGISTER_BYTES = 1024, RASTER_GAMEBOY_REGISTER_BYTES = 256 };

typedef struct {
    const uint8_t *registers;
    const uint8_t *vram;    /* RASTER_BG_VRAM_BYTES on the GBA; on a Game Boy, the scene's own */
    const uint8_t *palette; /* background palette RAM; the DMG has none */
} RasterDisplay;

/* Sets all that the registers say in a scene that has its console and its memories, and draws the
 * backgrounds into `screen`, which the scene then points to. */
void raster_display(const RasterDisplay *display, RasterScene *scene, RasterBackground *screen);

/* What the registers ask for that is not drawn, such as "windows"; or NULL. */
const char *raster_display_omission(RasterConsole console, const uint8_t *registers);

#endif
