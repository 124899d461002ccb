/* GBA scenes. Each function named `avoid_...` steers round a difference that specs/obj-model.md
 * lists; tests/unit/raster_gba.c tests our side of those. */
#include <string.h>

#include "raster/obj.h"
#include "scenes/scene.h"
#include "support/check.h"

enum { SCENES = 1200, SCENES_PER_VRAM = 20, WIDTH = 240, HEIGHT = 160, ENTRIES = 128 };

enum {
    DISPCNT = 0x04000000,
    BG0CNT = 0x04000008,
    WINOUT = 0x0400004A,
    MOSAIC = 0x0400004C,
    BLDCNT = 0x04000050,
    BLDALPHA = 0x04000052,
    BG_PALETTE = 0x05000000,
    OBJ_PALETTE = 0x05000200,
    BG_VRAM = 0x06000000,
    OBJ_VRAM = 0x06010000,
    OAM = 0x07000000,
};

typedef enum { PLAIN, BITMAP_MODE, TALL_MOSAIC, WIDE_MOSAIC, BLENDING, WINDOW, THEMES } Theme;

typedef struct {
    int y, mode, shape, x, size, tile, priority, bank;
    int selector; /* the matrix, or the flips in its top bits */
    bool affine, doubled, mosaic, deep;
} Entry;

static RasterObj store_entry(Stage *stage, int number, const Entry *entry) {
    uint8_t *at = stage->oam + 8 * number;
    store_le16(at, (entry->y & 255) | entry->affine << 8 | entry->doubled << 9 | entry->mode << 10 |
                       entry->mosaic << 12 | entry->deep << 13 | entry->shape << 14);
    store_le16(at + 2, (entry->x & 511) | entry->selector << 9 | entry->size << 14);
    store_le16(at + 4, entry->tile | entry->priority << 10 | entry->bank << 12);
    return raster_decode_obj(&stage->scene.mode, at);
}

static Entry random_entry(Stage *stage) {
    Entry entry = {0};
    entry.x = one_in(stage, 8) ? roll(stage, 512) : roll(stage, WIDTH + 64) - 64;
    entry.y = roll(stage, 256);
    entry.shape = roll(stage, 3);
    entry.size = roll(stage, 4);
    entry.tile = roll(stage, 1024);
    entry.priority = roll(stage, 4);
    entry.bank = roll(stage, 16);
    entry.selector = roll(stage, 32);
    entry.affine = one_in(stage, 4);
    entry.doubled = one_in(stage, entry.affine ? 2 : 16);
    entry.mosaic = one_in(stage, 2);
    entry.deep = one_in(stage, 3);
    entry.mode = roll(stage, 2);
    return entry;
}

static void avoid_mosaic_per_obj(Entry *entry, int block_width, int priority) {
    entry->affine = entry->doubled = false;
    entry->mosaic = true;
    entry->priority = priority;
    entry->x &= -block_width;
}

/* For the OBJs that mGBA leaves out of it: windows, and those in a bitmap mode's lower half. */
static void avoid_priority_quirk(Entry *entry) {
    entry->priority = 3;
}

static void avoid_blending_in_priority_quirk(Entry *entry, int priority) {
    entry->priority = priority;
}

/* mGBA blends at eight bits a channel, which agrees where the sum leaves no remainder. */
static int avoid_rounding_in_blends(Theme theme, int color) {
    return theme == BLENDING ? color & 0x739C : color;
}

static bool avoid_tall_wrap(const RasterObj *obj) {
    return obj->box.height < 128 || obj->y <= 128 || obj->y >= HEIGHT;
}

static bool avoid_crossing_bitmap_half(const RasterMode *mode, const RasterObj *obj) {
    int last = raster_obj_tile(mode, obj, obj->size.width / 8 - 1, obj->size.height / 8 - 1);
    return mode->video_mode < 3 ||
           (last + (obj->bpp == 8 && !mode->mapping_2d)) / 512 == obj->tile / 512;
}

/* `spent` starts at what 128 entries cost a line that they do not touch. */
static bool avoid_going_over_budget(const RasterObj *obj, int budget, int *spent) {
    int cost = raster_obj_cycles(obj) - 2;
    for (int row = 0; row < obj->box.height; row++) {
        if (spent[(obj->y + row) & 255] + cost > budget) {
            return false;
        }
    }
    for (int row = 0; row < obj->box.height; row++) {
        spent[(obj->y + row) & 255] += cost;
    }
    return true;
}

/* Matrices of every magnitude, and the identity, which has a path of its own. */
static int matrix_cell(Stage *stage, int matrix, int cell) {
    static const int ranges[] = {0, 0x8000, 0x100, 0x200, 0x100, 0x200};
    int range = ranges[matrix % COUNT_OF(ranges)];
    return range ? roll(stage, 2 * range) - range : cell % 3 == 0 ? 0x100 : 0;
}

static void place_objs(Stage *stage, Theme theme) {
    const RasterScene *scene = &stage->scene;
    int spent[256];
    for (int y = 0; y < COUNT_OF(spent); y++) {
        spent[y] = 2 * ENTRIES;
    }
    int crowd = 1 + roll(stage, ENTRIES), priority = roll(stage, 4);
    for (int i = 0; i < ENTRIES; i++) {
        Entry entry = random_entry(stage);
        if (theme == WIDE_MOSAIC) {
            avoid_mosaic_per_obj(&entry, scene->mosaic.width, priority);
        } else if (theme == BLENDING) {
            avoid_blending_in_priority_quirk(&entry, priority);
        } else if (theme == WINDOW && one_in(stage, 3)) {
            entry.mode = RASTER_WINDOW;
            avoid_priority_quirk(&entry);
        } else if (theme == BITMAP_MODE && entry.tile < 512) {
            avoid_priority_quirk(&entry);
        }
        RasterObj obj = store_entry(stage, i, &entry);
        if (roll(stage, ENTRIES) >= crowd || !avoid_tall_wrap(&obj) ||
            !avoid_crossing_bitmap_half(&scene->mode, &obj) ||
            !avoid_going_over_budget(&obj, scene->hblank_free ? 954 : 1210, spent)) {
            store_le16(stage->oam + 8 * i, 0x0200);
        }
        store_le16(stage->oam + 8 * i + 6, matrix_cell(stage, i / 4, i % 4));
    }
}

/* One tile with holes, repeated over BG0. */
static void paint_background(Stage *stage, Theme theme) {
    enum { MAP_AT_16_KIB = 8 << 8 };
    uint8_t tile[32], palette[32];
    fill_with_texels(stage, tile, sizeof tile);
    for (int i = 0; i < 16; i++) {
        store_le16(palette + 2 * i, avoid_rounding_in_blends(theme, roll(stage, RGB555_COUNT)));
    }
    int priority = roll(stage, 4);
    stage->scene.backdrop = (RasterPixel)(RASTER_OPAQUE | load_le16(palette));
    emulator_write_block(stage->emulator, BG_VRAM, (Bytes){tile, sizeof tile});
    emulator_write_block(stage->emulator, BG_PALETTE, (Bytes){palette, sizeof palette});
    emulator_write(stage->emulator, BG0CNT, 2, (uint32_t)(MAP_AT_16_KIB | priority));
    if (theme == BITMAP_MODE || one_in(stage, 3)) {
        return;
    }
    for (int i = 0; i < 8 * WIDTH; i++) {
        int index = tile[i / WIDTH * 4 + i % 8 / 2] >> i % 2 * 4 & 15;
        unsigned color = index ? RASTER_OPAQUE | load_le16(palette + 2 * index) : RASTER_CLEAR;
        stage->background[i] = (RasterBackground){(RasterPixel)color, (uint8_t)priority};
    }
    for (int y = 8; y < HEIGHT; y += 8) {
        memcpy(stage->background + y * WIDTH, stage->background,
               8 * WIDTH * sizeof(RasterBackground));
    }
    stage->scene.background = stage->background;
}

static void choose_registers(Stage *stage, Theme theme) {
    RasterScene *scene = &stage->scene;
    scene->mode.mapping_2d = one_in(stage, 2);
    scene->mode.video_mode = theme == BITMAP_MODE ? 3 + roll(stage, 3) : 0;
    scene->hblank_free = one_in(stage, 4);
    scene->mosaic.width = theme == WIDE_MOSAIC ? 2 << roll(stage, 3) : 1;
    scene->mosaic.height = theme == WIDE_MOSAIC || theme == TALL_MOSAIC ? 1 + roll(stage, 16) : 1;
    scene->blends = theme == BLENDING;
    scene->blend_obj = 4 * roll(stage, 5);
    scene->blend_under = 4 * roll(stage, 5 - scene->blend_obj / 4);
    scene->window_hides_objs = theme == WINDOW && one_in(stage, 2);
    scene->window_hides_background = theme == WINDOW && one_in(stage, 2);
}

static void show_in_emulator(Stage *stage, Theme theme) {
    enum { BG0 = 1, OBJS = 0x10, EFFECTS = 0x20, BACKDROP = 0x20 };
    const RasterScene *scene = &stage->scene;
    int in_window = (scene->window_hides_objs ? 0 : OBJS) |
                    (scene->window_hides_background ? 0 : BG0) | EFFECTS;
    const int registers[][2] = {
        {DISPCNT, scene->mode.video_mode | scene->hblank_free << 5 | !scene->mode.mapping_2d << 6 |
                      (scene->background != NULL) << 8 | 1 << 12 | (theme == WINDOW) << 15},
        {WINOUT, BG0 | OBJS | EFFECTS | in_window << 8},
        {MOSAIC, (scene->mosaic.width - 1) << 8 | (scene->mosaic.height - 1) << 12},
        {BLDCNT, scene->blends ? (BG0 | BACKDROP) << 8 : 0},
        {BLDALPHA, scene->blend_obj | scene->blend_under << 8},
    };
    for (int i = 0; i < COUNT_OF(registers); i++) {
        emulator_write(stage->emulator, (uint32_t)registers[i][0], 2, (uint32_t)registers[i][1]);
    }
    emulator_write_block(stage->emulator, OBJ_PALETTE,
                         (Bytes){stage->palette, sizeof stage->palette});
    emulator_write_block(stage->emulator, OAM, (Bytes){stage->oam, sizeof stage->oam});
    emulator_run_frame(stage->emulator);
}

static void random_scenes_agree_with_mgba(Context *context) {
    Stage *stage = stage_new(context->arena, CONSOLE_GBA);
    for (int seed = 0; stage && seed < SCENES; seed++) {
        Theme theme = (Theme)(seed % THEMES);
        stage_reset(stage, RASTER_GBA, seed);
        if (seed % SCENES_PER_VRAM == 0) {
            fill_with_texels(stage, stage->vram, sizeof stage->vram);
            emulator_write(stage->emulator, DISPCNT, 2, 0);
            emulator_write_block(stage->emulator, OBJ_VRAM,
                                 (Bytes){stage->vram, sizeof stage->vram});
        }
        for (int i = 0; i < MAX_PALETTE_SIZE; i++) {
            store_le16(stage->palette + 2 * i,
                       avoid_rounding_in_blends(theme, roll(stage, 0x10000)));
        }
        choose_registers(stage, theme);
        paint_background(stage, theme);
        place_objs(stage, theme);
        show_in_emulator(stage, theme);
        pictures_agree(stage);
    }
}

int main(void) {
    return RUN_TESTS(TEST(random_scenes_agree_with_mgba));
}
