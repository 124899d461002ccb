/* DMG and CGB scenes. Each function named `avoid_...` steers round a difference that
 * specs/obj-model.md lists; tests/unit/raster_gameboy.c tests our side of those. */
#include <stdlib.h>
#include <string.h>

#include "scenes/scene.h"
#include "support/check.h"

enum { SCENES = 500, SCENES_PER_VRAM = 25, WIDTH = 160, HEIGHT = 144, ENTRIES = 40 };
enum { TILE_BYTES = 0x1000, MAP_OFFSET = 0x1800, MAP_BYTES = 0x400 };

enum {
    VRAM = 0x8000,
    OAM = 0xFE00,
    LCDC = 0xFF40,
    BGP = 0xFF47,
    OBP0 = 0xFF48,
    VRAM_BANK = 0xFF4F,
};

enum { BEHIND_BG = 0x80, BG_IN_FRONT = 0x80, BG_PALETTE_BITS = 7 };

typedef struct {
    uint8_t y, x, tile, flags;
} Entry;

static void describe_background(Stage *stage, bool color, const uint8_t *palette) {
    static const unsigned greys[] = {0x7FFF, 0x56B5, 0x294A, 0};
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        int x = i % WIDTH, y = i / WIDTH, cell = MAP_OFFSET + y / 8 * 32 + x / 8;
        int attributes = color ? stage->vram[RASTER_CGB_BANK_BYTES + cell] : 0;
        const uint8_t *row = stage->vram + stage->vram[cell] * 16 + y % 8 * 2;
        int index = (row[0] >> (7 - x % 8) & 1) | (row[1] >> (7 - x % 8) & 1) << 1;
        unsigned shown = color ? load_le16(palette + (attributes & BG_PALETTE_BITS) * 8 + index * 2)
                               : greys[index];
        int depth = index == 0                 ? RASTER_DEPTH_BACKDROP
                    : attributes & BG_IN_FRONT ? RASTER_DEPTH_CGB_FRONT
                                               : RASTER_DEPTH_GAMEBOY;
        stage->background[i] =
            (RasterBackground){(RasterPixel)(RASTER_OPAQUE | shown), (uint8_t)depth};
    }
}

/* New tiles, and a background made of them. */
static void fill_vram(Stage *stage, bool color) {
    for (int bank = color; bank >= 0; bank--) {
        uint8_t *bytes = stage->vram + bank * RASTER_CGB_BANK_BYTES;
        fill_with_texels(stage, bytes, TILE_BYTES);
        for (int i = 0; i < MAP_BYTES; i++) {
            bytes[MAP_OFFSET + i] =
                (uint8_t)(roll(stage, 256) & (bank ? BG_IN_FRONT | BG_PALETTE_BITS : 0xFF));
        }
        emulator_write(stage->emulator, VRAM_BANK, 1, (uint32_t)bank);
        emulator_write_block(stage->emulator, VRAM, (Bytes){bytes, RASTER_CGB_BANK_BYTES});
    }
    uint8_t palette[CGB_PALETTE_BYTES];
    fill_with_texels(stage, palette, sizeof palette);
    if (color) {
        write_cgb_palette(stage, CGB_BG_PALETTE_INDEX, palette);
    }
    emulator_write(stage->emulator, BGP, 1, 0xE4);
    describe_background(stage, color, palette);
}

/* Some scenes are spread past every edge, and some are crowded far beyond ten on a line. */
static void scatter(Stage *stage, Entry *entries) {
    Rect area = {0, 0, WIDTH + 16, HEIGHT + 24};
    if (one_in(stage, 2)) {
        area.width = 16 + roll(stage, 64);
        area.x = roll(stage, WIDTH + 16 - area.width);
    }
    if (one_in(stage, 3)) {
        area.height = 8 + roll(stage, 40);
        area.y = roll(stage, HEIGHT + 24 - area.height);
    }
    for (int i = 0; i < ENTRIES; i++) {
        entries[i].x =
            (uint8_t)(one_in(stage, 16) ? roll(stage, 256) : area.x + roll(stage, area.width));
        entries[i].y =
            (uint8_t)(one_in(stage, 16) ? roll(stage, 256) : area.y + roll(stage, area.height));
        entries[i].tile = (uint8_t)roll(stage, 256);
        entries[i].flags = (uint8_t)roll(stage, BEHIND_BG);
        entries[i].flags |= one_in(stage, 6) ? BEHIND_BG : 0;
    }
}

static bool passes_ten_on_a_line(const Entry *entries, int height) {
    int counts[256 + 16] = {0};
    for (int i = 0; i < ENTRIES * height; i++) {
        if (++counts[entries[i / height].y + i % height] > 10) {
            return true;
        }
    }
    return false;
}

/* mGBA's DMG lets the earlier entry win, so it gets the entries in the order of their X. */
static void avoid_dmg_overlap_by_entry(const Entry *entries, int *order) {
    for (int i = 1; i < ENTRIES; i++) {
        for (int at = i; at > 0 && entries[order[at - 1]].x > entries[order[at]].x; at--) {
            int moved = order[at];
            order[at] = order[at - 1];
            order[at - 1] = moved;
        }
    }
}

static void avoid_hidden_winner_over_normal_obj(Entry *entries, const int *order, int height) {
    for (int i = 0; i < ENTRIES; i++) {
        for (int j = 0; j < i; j++) {
            Entry *loser = &entries[order[i]], *winner = &entries[order[j]];
            if (abs(loser->x - winner->x) < 8 && abs(loser->y - winner->y) < height) {
                loser->flags |= winner->flags & BEHIND_BG;
            }
        }
    }
}

static void place_objs(Stage *stage, bool color) {
    Entry entries[ENTRIES], ordered[ENTRIES];
    int order[ENTRIES], height = stage->scene.mode.obj_height;
    scatter(stage, entries);
    for (int i = 0; i < ENTRIES; i++) {
        order[i] = i;
    }
    if (!color) {
        avoid_dmg_overlap_by_entry(entries, order);
    }
    avoid_hidden_winner_over_normal_obj(entries, order, height);
    for (int i = 0; i < ENTRIES; i++) {
        ordered[i] = entries[order[i]];
    }
    /* Where the order also decides which ten a line takes, both must have the same. */
    memcpy(stage->oam, passes_ten_on_a_line(entries, height) ? ordered : entries, sizeof entries);
    emulator_write_block(stage->emulator, OAM, (Bytes){(const uint8_t *)ordered, sizeof ordered});
}

static void run_scenes(Arena *arena, bool color) {
    enum { LCD_ON = 0x80, TILES_AT_8000 = 0x10, TALL_OBJS = 4, OBJS_ON = 2, BG_ON = 1 };
    Stage *stage = stage_new(arena, color ? CONSOLE_GBC : CONSOLE_GB);
    for (int seed = 0; stage && seed < SCENES; seed++) {
        stage_reset(stage, color ? RASTER_CGB : RASTER_DMG, seed);
        emulator_write(stage->emulator, LCDC, 1, 0);
        if (seed % SCENES_PER_VRAM == 0) {
            fill_vram(stage, color);
        }
        bool tall = one_in(stage, 2), blank = !color && one_in(stage, 4);
        stage->scene.mode.obj_height = tall ? 16 : 8;
        stage->scene.backdrop = RASTER_OPAQUE | 0x7FFF;
        stage->scene.background = blank ? NULL : stage->background;
        for (int i = 0; i < CGB_PALETTE_BYTES; i++) {
            stage->palette[i] = (uint8_t)roll(stage, 256);
        }
        if (color) {
            write_cgb_palette(stage, CGB_OBJ_PALETTE_INDEX, stage->palette);
        }
        emulator_write_block(stage->emulator, OBP0, (Bytes){stage->palette, 2});
        place_objs(stage, color);
        emulator_write(stage->emulator, LCDC, 1,
                       LCD_ON | TILES_AT_8000 | OBJS_ON | (tall ? TALL_OBJS : 0) |
                           (blank ? 0 : BG_ON));
        emulator_run_frame(stage->emulator);
        emulator_run_frame(stage->emulator);
        pictures_agree(stage);
    }
}

static void dmg_scenes_agree_with_mgba(Context *context) {
    run_scenes(context->arena, false);
}

static void cgb_scenes_agree_with_mgba(Context *context) {
    run_scenes(context->arena, true);
}

int main(void) {
    return RUN_TESTS(TEST(dmg_scenes_agree_with_mgba), TEST(cgb_scenes_agree_with_mgba));
}
