/* Stands in for the little of GBDK that the example uses, so that plain SDCC can build it. */
#ifndef STAND_IN_PLATFORM_H
#define STAND_IN_PLATFORM_H

#include <stdint.h>

#define LCDC_REG (*(volatile uint8_t *)0xFF40)
#define SCX_REG (*(volatile uint8_t *)0xFF43)
#define BGP_REG (*(volatile uint8_t *)0xFF47)
#define OBP0_REG (*(volatile uint8_t *)0xFF48)
#define OBP1_REG (*(volatile uint8_t *)0xFF49)

#define DISPLAY_OFF display_off()
#define DISPLAY_ON (LCDC_REG |= 0x80)
#define SPRITES_8x16 (LCDC_REG |= 0x04)
#define SHOW_SPRITES (LCDC_REG |= 0x02)

#define DEVICE_SPRITE_PX_OFFSET_X 8
#define DEVICE_SPRITE_PX_OFFSET_Y 16
#define MAX_HARDWARE_SPRITES 40

/* The bits of an OBJ's flags. */
#define S_PAL(palette) (palette)
#define S_BANK 0x08
#define S_PALETTE 0x10
#define S_FLIPX 0x20
#define S_FLIPY 0x40
#define S_PRIORITY 0x80

/* The ROM has no banks to switch. */
#define BANKREF(name)
#define BANKREF_EXTERN(name)

typedef uint16_t palette_color_t;
#define RGB8(r, g, b) ((r) / 8 + (g) / 8 * 32 + (b) / 8 * 1024)

void display_off(void);

/* Waits for the V-blank, and shows the OBJs that have been moved. */
void vsync(void);

/* Unlike GBDK's, these need the display to be off or in its V-blank. */
void set_sprite_data(uint8_t first_tile, uint8_t count, const uint8_t *tiles);
void set_bkg_data(uint8_t first_tile, uint8_t count, const uint8_t *tiles);
void set_sprite_palette(uint8_t first, uint8_t count, const palette_color_t *colors);
void set_bkg_palette(uint8_t first, uint8_t count, const palette_color_t *colors);

/* These wait for the LCD, as GBDK's do. (x, y) counts in `map`, and modulo 32 in the hardware's. */
void set_bkg_submap(uint8_t x, uint8_t y, uint8_t width, uint8_t height, const uint8_t *map,
                    uint8_t map_width);
void set_bkg_submap_attributes(uint8_t x, uint8_t y, uint8_t width, uint8_t height,
                               const uint8_t *map, uint8_t map_width);

#endif
