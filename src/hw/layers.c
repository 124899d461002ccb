#include "hw/layers.h"

static const VideoMode gba_modes[VIDEO_MODE_COUNT] = {
    {.regular = 4},
    {.regular = 2, .affine = 1},
    {.affine = 2},
    {.bitmap_bpp = 16, .bitmap = {240, 160}},
    {.bitmap_bpp = 8, .bitmap = {240, 160}},
    {.bitmap_bpp = 16, .bitmap = {160, 128}},
};

/* The background and the window. */
static const VideoMode game_boy_mode = {.regular = 2};

#define GAME_BOY                                                                                   \
    .screen = {160, 144}, .modes = &game_boy_mode, .mode_count = 1, .draws_slot_0 = true,          \
    .shares_obj_tiles = true

static const Layers all_layers[] = {
    [CONSOLE_GBA] = {.entry_encoding = ENTRY_ENCODING_GBA,
                     .screen = {240, 160},
                     .modes = gba_modes,
                     .mode_count = VIDEO_MODE_COUNT,
                     .tile_count = 1024,
                     .vram_banks = 1,
                     .bank_count = 16,
                     .has_flips = true,
                     .has_priorities = true},
    [CONSOLE_GB] = {GAME_BOY, .entry_encoding = ENTRY_ENCODING_DMG, .tile_count = SIGNED_TILES,
                    .vram_banks = 1, .bank_count = 1},
    [CONSOLE_GBC] = {GAME_BOY, .entry_encoding = ENTRY_ENCODING_CGB, .tile_count = 2 * SIGNED_TILES,
                     .vram_banks = 2, .bank_count = 8, .has_flips = true},
};

const Layers *layers_of(const Target *target) {
    return &all_layers[target->console];
}
