/* Backgrounds of every kind under OBJs, from random memory and random registers. */
#include <string.h>

#include "raster/display.h"
#include "scenes/scene.h"
#include "support/check.h"

enum { SCENES = 500, SCENES_PER_VRAM = 25, GBA_OBJS = 8, GAMEBOY_OBJS = 40 };
enum { GBA_REGISTERS = 0x04000000, GBA_PALETTE = 0x05000000, GBA_VRAM = 0x06000000 };
enum { GBA_OAM = 0x07000000, GBA_DISPLAY_REGISTER_BYTES = 0x40 };
enum { VRAM = 0x8000, OAM = 0xFE00, REGISTERS = 0xFF00, VRAM_BANK = 0xFF4F };
enum { LCDC = 0x40, SCY = 0x42, SCX = 0x43, BGP = 0x47, OBP0 = 0x48, WY = 0x4A, WX = 0x4B };

typedef struct {
    uint8_t registers[RASTER_REGISTER_BYTES];
    uint8_t vram[RASTER_BG_VRAM_BYTES], palette[RASTER_PALETTE_BYTES];
} Memory;

static void fill_randomly(Stage *stage, uint8_t *bytes, int count) {
    for (int i = 0; i < count; i++) {
        bytes[i] = (uint8_t)roll(stage, 256);
    }
}

static void choose_matrix(Stage *stage, uint8_t *at) {
    static const int ranges[] = {0, 0x100, 0x200, 0x8000};
    int range = ranges[roll(stage, COUNT_OF(ranges))];
    for (int i = 0; i < 4; i++) {
        store_le16(at + 2 * i, range ? roll(stage, 2 * range) - range : i % 3 == 0 ? 0x100 : 0);
    }
    for (int i = 0; i < 2; i++) {
        int origin = one_in(stage, 8) ? roll(stage, 1 << 30) : roll(stage, 1 << 16) - (1 << 14);
        store_le16(at + 8 + 4 * i, origin);
        store_le16(at + 10 + 4 * i, origin >> 16);
    }
}

static int avoid_tiles_beyond_64_kib(int control) {
    enum { DEEP = 0x80, CHARACTER_BLOCK = 0xC };
    bool reaches_beyond = control & DEEP || (control & CHARACTER_BLOCK) == CHARACTER_BLOCK;
    return reaches_beyond ? control & ~CHARACTER_BLOCK : control;
}

static void choose_gba_registers(Stage *stage, int mode, uint8_t *registers) {
    enum { PAGE_AND_MAPPING = 0x50, BLANK = 0x80, OBJS = 0x1000, MOSAIC = 0x40, BLOCK = 0x1F00 };
    fill_randomly(stage, registers, GBA_DISPLAY_REGISTER_BYTES);
    memset(registers, 0, 8);
    int layers = roll(stage, 16);
    layers |= roll(stage, 16);
    int control = mode | layers << 8 | (roll(stage, 256) & PAGE_AND_MAPPING);
    control |= one_in(stage, 50) ? BLANK : 0;
    store_le16(registers, control | (one_in(stage, 10) ? 0 : OBJS));
    for (int layer = 0; layer < 4; layer++) {
        /* No map may run on into the OBJs' tiles. */
        int own = avoid_tiles_beyond_64_kib(roll(stage, 0x10000) & ~(MOSAIC | BLOCK));
        store_le16(registers + 8 + 2 * layer, own | roll(stage, own >> 15 ? 25 : 31) << 8);
    }
    choose_matrix(stage, registers + 0x20);
    choose_matrix(stage, registers + 0x30);
}

/* Few, so that every line has time for them, and in the tiles that every mode leaves them. */
static void place_gba_objs(Stage *stage) {
    for (int i = 0; i < RASTER_OAM_BYTES / 8; i++) {
        int shape = roll(stage, 3), size = roll(stage, 4), flips = roll(stage, 4);
        int priority_and_bank = roll(stage, 64);
        store_le16(stage->oam + 8 * i, i < GBA_OBJS ? roll(stage, 160) | shape << 14 : 0x0200);
        store_le16(stage->oam + 8 * i + 2, roll(stage, 240) | flips << 12 | size << 14);
        store_le16(stage->oam + 8 * i + 4, (512 + roll(stage, 256)) | priority_and_bank << 10);
    }
}

static void gba_backgrounds_agree_with_mgba(Context *context) {
    Stage *stage = stage_new(context->arena, CONSOLE_GBA);
    Memory *memory = ARENA_NEW(context->arena, Memory, 1);
    for (int seed = 0; stage && seed < SCENES; seed++) {
        static const int modes[] = {0, 1, 2, 0, 1, 3, 4, 5};
        Emulator *emulator = stage->emulator;
        stage_reset(stage, RASTER_GBA, seed);
        if (seed % SCENES_PER_VRAM == 0) {
            fill_with_texels(stage, memory->vram, sizeof memory->vram);
            emulator_write(emulator, GBA_REGISTERS, 2, 0);
            emulator_write_block(emulator, GBA_VRAM, (Bytes){memory->vram, sizeof memory->vram});
        }
        stage->scene.vram = memory->vram + RASTER_BG_TILE_BYTES;
        fill_randomly(stage, memory->palette, RASTER_PALETTE_BYTES);
        fill_randomly(stage, stage->palette, RASTER_PALETTE_BYTES);
        choose_gba_registers(stage, modes[seed % COUNT_OF(modes)], memory->registers);
        place_gba_objs(stage);
        emulator_write_block(emulator, GBA_PALETTE, (Bytes){memory->palette, RASTER_PALETTE_BYTES});
        emulator_write_block(emulator, GBA_PALETTE + RASTER_PALETTE_BYTES,
                             (Bytes){stage->palette, RASTER_PALETTE_BYTES});
        emulator_write_block(emulator, GBA_OAM, (Bytes){stage->oam, RASTER_OAM_BYTES});
        emulator_write_block(emulator, GBA_REGISTERS,
                             (Bytes){memory->registers, GBA_DISPLAY_REGISTER_BYTES});
        /* mGBA takes a frame or two to show a layer that has just been switched on. */
        emulator_run_frame(emulator);
        emulator_run_frame(emulator);
        raster_display(&(RasterDisplay){memory->registers, memory->vram, memory->palette},
                       &stage->scene, stage->background);
        pictures_agree(stage);
    }
}

/* On a grid, since the other scenes judge how OBJs overlap each other. */
static void place_gameboy_objs(Stage *stage) {
    fill_randomly(stage, stage->oam, 4 * GAMEBOY_OBJS);
    for (int i = 0; i < GAMEBOY_OBJS; i++) {
        stage->oam[4 * i] = (uint8_t)(8 + i / 8 * 30 + roll(stage, 14));
        stage->oam[4 * i + 1] = (uint8_t)(i % 8 * 21 + roll(stage, 13));
    }
}

static void choose_gameboy_registers(Stage *stage, uint8_t *registers) {
    enum { LCD_ON = 0x80, OBJS_AND_BACKGROUND = 3 };
    fill_randomly(stage, registers, RASTER_GAMEBOY_REGISTER_BYTES);
    registers[LCDC] |= (uint8_t)(LCD_ON | (one_in(stage, 4) ? 0 : OBJS_AND_BACKGROUND));
    registers[WY] = (uint8_t)roll(stage, 160);
    registers[WX] = (uint8_t)(1 + roll(stage, 165)); /* the hardware has faults at 0 and 166 */
    memcpy(stage->palette, registers + OBP0, 2);
    static const int written[] = {SCY, SCX, BGP, OBP0, OBP0 + 1, WY, WX};
    for (int i = 0; i < COUNT_OF(written); i++) {
        emulator_write(stage->emulator, (uint32_t)(REGISTERS + written[i]), 1,
                       registers[written[i]]);
    }
}

static void run_gameboy_scenes(Arena *arena, bool color) {
    Stage *stage = stage_new(arena, color ? CONSOLE_GBC : CONSOLE_GB);
    Memory *memory = ARENA_NEW(arena, Memory, 1);
    for (int seed = 0; stage && seed < SCENES; seed++) {
        Emulator *emulator = stage->emulator;
        stage_reset(stage, color ? RASTER_CGB : RASTER_DMG, seed);
        emulator_write(emulator, REGISTERS + LCDC, 1, 0);
        for (int bank = color; bank >= 0 && seed % SCENES_PER_VRAM == 0; bank--) {
            uint8_t *bytes = stage->vram + bank * RASTER_CGB_BANK_BYTES;
            fill_with_texels(stage, bytes, RASTER_CGB_BANK_BYTES);
            emulator_write(emulator, VRAM_BANK, 1, (uint32_t)bank);
            emulator_write_block(emulator, VRAM, (Bytes){bytes, RASTER_CGB_BANK_BYTES});
        }
        choose_gameboy_registers(stage, memory->registers);
        if (color) {
            fill_randomly(stage, memory->palette, CGB_PALETTE_BYTES);
            fill_randomly(stage, stage->palette, CGB_PALETTE_BYTES);
            write_cgb_palette(stage, CGB_BG_PALETTE_INDEX, memory->palette);
            write_cgb_palette(stage, CGB_OBJ_PALETTE_INDEX, stage->palette);
        }
        place_gameboy_objs(stage);
        emulator_write_block(emulator, OAM, (Bytes){stage->oam, 4 * GAMEBOY_OBJS});
        emulator_write(emulator, REGISTERS + LCDC, 1, memory->registers[LCDC]);
        emulator_run_frame(emulator);
        emulator_run_frame(emulator);
        raster_display(&(RasterDisplay){memory->registers, stage->vram, memory->palette},
                       &stage->scene, stage->background);
        pictures_agree(stage);
    }
}

static void dmg_backgrounds_agree_with_mgba(Context *context) {
    run_gameboy_scenes(context->arena, false);
}

static void cgb_backgrounds_agree_with_mgba(Context *context) {
    run_gameboy_scenes(context->arena, true);
}

int main(void) {
    return RUN_TESTS(TEST(gba_backgrounds_agree_with_mgba), TEST(dmg_backgrounds_agree_with_mgba),
                     TEST(cgb_backgrounds_agree_with_mgba));
}
