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

static inline void store_le16(uint8_t *at, int value) {
    at[0] = (uint8_t)value;
    at[1] = (uint8_t)((unsigned)value >> 8);
}

enum { CGB_BG_PALETTE_INDEX = 0xFF68, CGB_OBJ_PALETTE_INDEX = 0xFF6A, CGB_PALETTE_BYTES = 64 };

void write_cgb_palette(Stage *stage, uint32_t index_register, const uint8_t *bytes);

/* Random bytes, a third of them zero so that OBJs have holes. */
void fill_with_texels(Stage *stage, uint8_t *bytes, int count);

/* Checks our picture against the emulator's last, and names the first pixel that differs. */
bool pictures_agree(Stage *stage);

#endif
