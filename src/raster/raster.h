/* The reference rasterizer: VRAM, palette and OAM bytes to pixels, by the rules of
 * specs/obj-model.md. It shares no code or constants with the packer, which it exists to judge. */
#ifndef GBASPR_RASTER_RASTER_H
#define GBASPR_RASTER_RASTER_H

#include "base/files.h"
#include "base/numbers.h"
#include "base/rgb.h"

typedef enum { RASTER_GBA, RASTER_DMG, RASTER_CGB } RasterConsole;

enum {
    RASTER_VRAM_BYTES = 0x8000,
    RASTER_PALETTE_BYTES = 512,
    RASTER_OAM_BYTES = 1024,
    RASTER_CGB_BANK_BYTES = 0x2000,
    RASTER_LAST_VIDEO_MODE = 5,
    RASTER_LARGEST_MOSAIC = 16,
};

/* The registers that say how tiles are read. */
typedef struct {
    RasterConsole console;
    bool mapping_2d; /* GBA, as is `video_mode` */
    int video_mode;
    int obj_height; /* Game Boy: 8 or 16 */
} RasterMode;

/* RASTER_CLEAR, or RASTER_OPAQUE with an Rgb555. */
typedef uint16_t RasterPixel;

enum { RASTER_CLEAR = 0, RASTER_OPAQUE = 0x8000 };

static inline Rgba raster_rgba(RasterPixel pixel) {
    return pixel & RASTER_OPAQUE ? rgba_from_rgb555(pixel) : (Rgba){0};
}

/* How far back a background pixel lies. On the GBA it is the layer's priority, from 0 to 3. */
enum {
    RASTER_DEPTH_CGB_FRONT = 0, /* indices 1-3 of a tile whose attribute has bit 7 */
    RASTER_DEPTH_GAMEBOY = 2,   /* other indices 1-3 */
    RASTER_DEPTH_BACKDROP = 4,  /* index 0, or any Game Boy pixel while LCDC bit 0 is clear */
};

typedef struct {
    RasterPixel color;
    uint8_t depth;
} RasterBackground;

/* One screen. All zeros is a console just after reset, but for the three memories. */
typedef struct {
    RasterMode mode;
    const uint8_t *vram, *palette, *oam; /* of RASTER_VRAM_BYTES and so on, on every console */
    RasterPixel backdrop;
    const RasterBackground *background; /* NULL, or the screen row by row; clear shows `backdrop` */
    bool hides_objs;

    /* The rest is for the GBA. */
    Size mosaic; /* of a block; 0 counts as 1 */
    bool hblank_free;
    bool blends;                /* what lies under the OBJs is a second target of BLDCNT */
    int blend_obj, blend_under; /* EVA and EVB, in sixteenths */
    bool window_hides_objs, window_hides_background; /* inside the OBJ window */
} RasterScene;

Size raster_screen_size(RasterConsole console);

/* Writes the whole screen, row by row. An entry with a prohibited shape or mode draws nothing. */
void raster_scene(const RasterScene *scene, RasterPixel *screen);

/* Memory dumps, each from the start of its memory. Missing bytes are zero, and missing OBJs are
 * hidden. A `path` only labels errors. */
typedef struct {
    RasterMode mode;
    OutputFile vram, palette, oam;
    Size mosaic; /* 0 counts as 1 */
    bool has_backdrop;
    Rgba backdrop; /* drawn as the console would, at five bits a channel */

    /* With a `registers.path`, backgrounds are drawn too, and of the fields above only the console
     * and the three dumps count. A Game Boy's backgrounds are in `vram`. */
    OutputFile registers, background_vram, background_palette;
} RasterDump;

typedef struct {
    Size size;
    const Rgba *colors;
} RasterImage;

#endif
