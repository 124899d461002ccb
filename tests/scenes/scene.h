/* One scene in both forms: for our rasterizer, and in an emulator's memory. */
#ifndef GBASPR_TESTS_SCENE_H
#define GBASPR_TESTS_SCENE_H

#include "base/random.h"
#include "emulator/emulator.h"
#include "raster/raster.h"

enum { MOST_PIXELS = 240 * 160 };

typedef struct {
    Emulator *emulator;
    int seed;
    Random random;
    RasterScene scene;
    uint8_t vram[RASTER_VRAM_BYTES], palette[RASTER_PALETTE_BYTES], oam[RASTER_OAM_BYTES];
    RasterBackground background[MOST_PIXELS];
    RasterPixel ours[MOST_PIXELS];
} Stage;

Stage *stage_new(Arena *arena, Console console);

/* Seeds the next scene, and resets all but the memories. */
void stage_reset(Stage *stage, RasterConsole console, int seed);

static inline int roll(Stage *stage, int bound) {
    return random_below(&stage->random, bound);
}

static inline bool one_in(Stage *stage, int count) {
    return roll(stage, count) == 0;
}

/* Random bytes, a third of them zero so that OBJs have holes. */
void fill_with_texels(Stage *stage, uint8_t *bytes, int count);

/* Checks our picture against the emulator's last, and names the first pixel that differs. */
bool pictures_agree(Stage *stage);

#endif
