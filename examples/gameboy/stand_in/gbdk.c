#include <gbdk/metasprites.h>
#include <string.h>

#define STAT_REG (*(volatile uint8_t *)0xFF41)
#define VBK_REG (*(volatile uint8_t *)0xFF4F)
#define LY_REG (*(volatile uint8_t *)0xFF44)
#define BKG_PALETTE_PORT ((volatile uint8_t *)0xFF68) /* an index, then the data */
#define OBJ_PALETTE_PORT ((volatile uint8_t *)0xFF6A)
#define OBJ_TILES ((uint8_t *)0x8000)
#define BKG_TILES ((uint8_t *)0x9000)
#define BKG_MAP ((uint8_t *)0x9800)
#define HIGH_RAM ((uint8_t *)0xFF80)
#define RUN_HIGH_RAM ((void (*)(void))0xFF80)

typedef struct {
    uint8_t y, x, tile, flags;
} Obj;

/* The Makefile starts the program's variables after it. */
#define SHADOW_OAM ((Obj *)0xC000)

enum { FIRST_BLANK_LINE = 144, LCDC_TALL_OBJS = 0x04, PORT_INCREMENTS = 0x80, STAT_BUSY = 2 };

static void wait_for_blank(void) {
    while (LY_REG == FIRST_BLANK_LINE) {
    }
    while (LY_REG != FIRST_BLANK_LINE) {
    }
}

void display_off(void) {
    /* While OAM's DMA runs, the CPU can read high RAM only. In machine code: start the DMA from
     * 0xC000, count down from 40, and return. */
    static const uint8_t run_dma[] = {0x3E, 0xC0, 0xE0, 0x46, 0x3E, 0x28, 0x3D, 0x20, 0xFD, 0xC9};
    if (LCDC_REG & 0x80) {
        wait_for_blank();
    }
    LCDC_REG = 0;
    memcpy(HIGH_RAM, run_dma, sizeof(run_dma));
    hide_sprites_range(0, MAX_HARDWARE_SPRITES);
    RUN_HIGH_RAM();
}

void vsync(void) {
    wait_for_blank();
    RUN_HIGH_RAM();
}

void set_sprite_data(uint8_t first_tile, uint8_t count, const uint8_t *tiles) {
    memcpy(OBJ_TILES + 16 * first_tile, tiles, 16 * count);
}

void set_bkg_data(uint8_t first_tile, uint8_t count, const uint8_t *tiles) {
    memcpy(BKG_TILES + 16 * first_tile, tiles, 16 * count);
}

static void set_palette(volatile uint8_t *port, uint8_t first, uint8_t count,
                        const palette_color_t *colors) {
    port[0] = PORT_INCREMENTS | 8 * first;
    for (uint8_t left = 4 * count; left; left--, colors++) {
        port[1] = (uint8_t)*colors;
        port[1] = *colors >> 8;
    }
}

void set_sprite_palette(uint8_t first, uint8_t count, const palette_color_t *colors) {
    set_palette(OBJ_PALETTE_PORT, first, count, colors);
}

void set_bkg_palette(uint8_t first, uint8_t count, const palette_color_t *colors) {
    set_palette(BKG_PALETTE_PORT, first, count, colors);
}

void set_bkg_submap(uint8_t x, uint8_t y, uint8_t width, uint8_t height, const uint8_t *map,
                    uint8_t map_width) {
    for (map += y * map_width + x; height; height--, y++, map += map_width) {
        for (uint8_t i = 0; i < width; i++) {
            volatile uint8_t *cell = BKG_MAP + 32 * (y & 31) + ((x + i) & 31);
            uint8_t entry = map[i];
            while (STAT_REG & STAT_BUSY) {
            }
            *cell = entry;
        }
    }
}

void set_bkg_submap_attributes(uint8_t x, uint8_t y, uint8_t width, uint8_t height,
                               const uint8_t *map, uint8_t map_width) {
    VBK_REG = 1;
    set_bkg_submap(x, y, width, height, map, map_width);
    VBK_REG = 0;
}

uint8_t place_metasprite(uint8_t flips, const metasprite_t *item, uint8_t base_tile,
                         uint8_t base_props, uint8_t first, uint8_t x, uint8_t y) {
    uint8_t used = 0;
    /* A mirrored OBJ hangs from its far corner. */
    if (flips & S_FLIPX) {
        x -= 8;
    }
    if (flips & S_FLIPY) {
        y -= LCDC_REG & LCDC_TALL_OBJS ? 16 : 8;
    }
    for (; item->dy != INT8_MIN && first + used < MAX_HARDWARE_SPRITES; item++, used++) {
        Obj *obj = &SHADOW_OAM[first + used];
        obj->y = y += flips & S_FLIPY ? -item->dy : item->dy;
        obj->x = x += flips & S_FLIPX ? -item->dx : item->dx;
        obj->tile = base_tile + item->dtile;
        obj->flags = (base_props + item->props) ^ flips;
    }
    return used;
}

void hide_sprites_range(uint8_t first, uint8_t end) {
    for (; first < end; first++) {
        SHADOW_OAM[first].y = 0;
    }
}
