#include "scenes/scene.h"

#include "support/check.h"

Stage *stage_new(Arena *arena, Console console) {
    Stage *stage = ARENA_NEW(arena, Stage, 1);
    stage->emulator = emulator_boot(arena, console, (Bytes){0});
    if (!CHECK(stage->emulator != NULL)) {
        return NULL;
    }
    emulator_run_frame(stage->emulator);
    return stage;
}

void stage_reset(Stage *stage, RasterConsole console, int seed) {
    stage->seed = seed;
    stage->random = (Random){(uint64_t)seed};
    stage->scene = (RasterScene){
        {.console = console}, stage->vram, stage->palette, stage->oam, .backdrop = RASTER_OPAQUE};
}

void fill_with_texels(Stage *stage, uint8_t *bytes, int count) {
    for (int i = 0; i < count; i++) {
        bytes[i] = (uint8_t)max_int(0, roll(stage, 384) - 128);
    }
}

void write_cgb_palette(Stage *stage, uint32_t index_register, const uint8_t *bytes) {
    enum { AUTO_INCREMENT = 0x80 };
    emulator_write(stage->emulator, index_register, 1, AUTO_INCREMENT);
    for (int i = 0; i < CGB_PALETTE_BYTES; i++) {
        emulator_write(stage->emulator, index_register + 1, 1, bytes[i]);
    }
}

/* Under the sanitizers this loop would take longer than both renderers. */
__attribute__((no_sanitize("address", "undefined"))) static int
first_difference(const RasterPixel *ours, const Rgb555 *theirs, int count) {
    int pixel = 0;
    while (pixel < count && ours[pixel] == (theirs[pixel] | RASTER_OPAQUE)) {
        pixel++;
    }
    return pixel;
}

bool pictures_agree(Stage *stage) {
    Size size = raster_screen_size(stage->scene.mode.console);
    const Rgb555 *theirs = emulator_screen(stage->emulator);
    raster_scene(&stage->scene, stage->ours);
    int pixel = first_difference(stage->ours, theirs, size.width * size.height);
    if (pixel < size.width * size.height) {
        check_about("seed %d, pixel (%d, %d): ours is 0x%04x, mGBA's 0x%04x", stage->seed,
                    pixel % size.width, pixel / size.width,
                    (unsigned)(stage->ours[pixel] & ~RASTER_OPAQUE), theirs[pixel]);
    }
    return CHECK(pixel == size.width * size.height);
}
