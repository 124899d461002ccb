/* Map entries and display registers as the consoles store them. Verification must not use these. */
#ifndef GBASPR_HW_ENCODE_LAYERS_H
#define GBASPR_HW_ENCODE_LAYERS_H

#include "hw/layers.h"

typedef struct {
    int tile, vram_bank, bank;
    bool flip_x, flip_y;
} MapEntry;

/* An affine map and the DMG store only the low byte. On the CGB the high one is the attributes. */
unsigned encode_map_entry(const Layers *layers, MapEntry entry);

typedef struct {
    int priority, character_block, screen_block, bpp;
    bool affine;
    Size screen; /* in entries */
} LayerSetup;

/* BGxCNT. */
unsigned encode_layer_control(const LayerSetup *layer);

typedef struct {
    int video_mode;
    unsigned shown;       /* a bit a layer */
    unsigned second_maps; /* Game Boy: the layers whose map is at $9C00 */
    bool has_objs, has_obj_window, maps_objs_in_1d;
} DisplaySetup;

/* DISPCNT or LCDC. */
unsigned encode_display_control(const Target *target, const DisplaySetup *display);

/* BGP, from four `shade_color`s. */
unsigned encode_background_shades(const Rgb555 *colors);

#endif
