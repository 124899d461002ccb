#include "hw/target.h"

/* In the hardware's order: four sizes each of square, wide and tall. */
static const Size gba_sizes[] = {{8, 8},   {16, 16}, {32, 32}, {64, 64}, {16, 8},  {32, 8},
                                 {32, 16}, {64, 32}, {8, 16},  {8, 32},  {16, 32}, {32, 64}};
static const Size gameboy_sizes[] = {{8, 8}, {8, 16}};

static const Target gba = {
    .console = CONSOLE_GBA,
    .family = FAMILY_GBA,
    .name = "gba",
    .tile_encoding = TILE_ENCODING_LINEAR,
    .oam_encoding = OAM_ENCODING_GBA,
    .bank_encoding = BANK_ENCODING_RGB555,
    .obj_sizes = gba_sizes,
    .obj_size_count = COUNT_OF(gba_sizes),
    .oam_entries = MAX_OAM_ENTRIES,
    .oam_entry_bytes = 8,
    .default_max_objs = 4,
    .cycles_per_line = 1210,
    .vblank_cycles = 83776,
    .tile_bytes = 32,
    .tile_count = 1024,
    .tiles_per_vram_bank = 1024,
    .tile_alignment = 1,
    .grid_columns = 32,
    .bitmap_first_tile = 512,
    .bpp = 4,
    .max_bpp = 8,
    .bank_count = 16,
    .bank_size = 16,
    .default_banks = 1,
    .has_effects = true,
    .has_compression = true,
};

/* LCDC bit 2 makes every OBJ 8x16, and such an OBJ ignores its tile number's lowest bit. */
#define GAMEBOY(tall)                                                                              \
    .family = FAMILY_GAME_BOY, .tile_encoding = TILE_ENCODING_PLANAR,                              \
    .obj_sizes = &gameboy_sizes[tall], .obj_size_count = 1, .oam_entries = 40,                     \
    .oam_entry_bytes = 4, .default_max_objs = 40, .objs_per_line = 10, .vblank_cycles = 1140,      \
    .tile_bytes = 16, .tiles_per_vram_bank = 256, .tile_alignment = 1 + (tall), .bpp = 2,          \
    .max_bpp = 2, .bank_size = 4, .has_behind_bg = true
#define DMG                                                                                        \
    .console = CONSOLE_GB, .name = "gb", .oam_encoding = OAM_ENCODING_DMG,                         \
    .bank_encoding = BANK_ENCODING_REGISTER, .tile_count = 256, .bank_count = 2,                   \
    .default_banks = 2, .shade_count = 4
#define CGB                                                                                        \
    .console = CONSOLE_GBC, .name = "gbc", .oam_encoding = OAM_ENCODING_CGB,                       \
    .bank_encoding = BANK_ENCODING_RGB555, .tile_count = 512, .bank_count = 8, .default_banks = 8

static const Target gb[] = {{DMG, GAMEBOY(0)}, {DMG, GAMEBOY(1)}};
static const Target gbc[] = {{CGB, GAMEBOY(0)}, {CGB, GAMEBOY(1)}};

const Target *target_get(Console console, int obj_height) {
    const Target *const targets[] = {[CONSOLE_GBA] = &gba,
                                     [CONSOLE_GB] = &gb[obj_height == 16],
                                     [CONSOLE_GBC] = &gbc[obj_height == 16]};
    return targets[console];
}

int target_obj_size_index(const Target *target, Size size) {
    for (int i = 0; i < target->obj_size_count; i++) {
        if (size_equal(target->obj_sizes[i], size)) {
            return i;
        }
    }
    return -1;
}

bool target_has_obj_size(const Target *target, Size size) {
    return target_obj_size_index(target, size) >= 0;
}

int target_obj_tiles(const Target *target, Size size, int bpp) {
    return size.width / TILE_SIDE * (size.height / TILE_SIDE) * (bpp / target->bpp);
}

Size target_smallest_obj(const Target *target, Size size) {
    Size best = {0, 0};
    for (int i = 0; i < target->obj_size_count; i++) {
        Size obj = target->obj_sizes[i];
        if (obj.width >= size.width && obj.height >= size.height &&
            (!best.width || size_area(obj) < size_area(best))) {
            best = obj;
        }
    }
    return best;
}

Rgb555 shade_color(int shade) {
    static const int levels[] = {31, 21, 10, 0};
    return (Rgb555)(levels[shade] * (1 | 1 << 5 | 1 << 10));
}
