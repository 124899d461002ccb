#include "hw/encode_layers.h"

#include "hw/field.h"

static const Field ENTRY_TILE = {0, 10}, ENTRY_FLIP_X = {10, 1}, ENTRY_FLIP_Y = {11, 1},
                   ENTRY_BANK = {12, 4};
static const Field BYTE_TILE = {0, 8}, ATTRIBUTE_BANK = {8, 3}, ATTRIBUTE_VRAM_BANK = {11, 1},
                   ATTRIBUTE_FLIP_X = {13, 1}, ATTRIBUTE_FLIP_Y = {14, 1};
static const Field BGCNT_PRIORITY = {0, 2}, BGCNT_CHARACTERS = {2, 2}, BGCNT_8BPP = {7, 1},
                   BGCNT_SCREEN = {8, 5}, BGCNT_SIZE = {14, 2};
static const Field DISPCNT_MODE = {0, 3}, DISPCNT_1D = {6, 1}, DISPCNT_LAYERS = {8, 4},
                   DISPCNT_OBJS = {12, 1}, DISPCNT_OBJ_WINDOW = {15, 1};
static const Field LCDC_BACKGROUND = {0, 1}, LCDC_OBJS = {1, 1}, LCDC_TALL_OBJS = {2, 1},
                   LCDC_BACKGROUND_MAP = {3, 1}, LCDC_WINDOW = {5, 1}, LCDC_WINDOW_MAP = {6, 1},
                   LCDC_ON = {7, 1};

enum { SHADE_COUNT = 4 };

unsigned encode_map_entry(const Layers *layers, MapEntry entry) {
    switch (layers->entry_encoding) {
    case ENTRY_ENCODING_GBA:
        return put(ENTRY_TILE, entry.tile) | put(ENTRY_FLIP_X, entry.flip_x) |
               put(ENTRY_FLIP_Y, entry.flip_y) | put(ENTRY_BANK, entry.bank);
    case ENTRY_ENCODING_CGB:
        return put(BYTE_TILE, entry.tile) | put(ATTRIBUTE_BANK, entry.bank) |
               put(ATTRIBUTE_VRAM_BANK, entry.vram_bank) | put(ATTRIBUTE_FLIP_X, entry.flip_x) |
               put(ATTRIBUTE_FLIP_Y, entry.flip_y);
    case ENTRY_ENCODING_DMG:
        break;
    }
    return put(BYTE_TILE, entry.tile);
}

unsigned encode_layer_control(const LayerSetup *layer) {
    int size = layer->affine ? __builtin_ctz((unsigned)layer->screen.width / SMALLEST_AFFINE_SIDE)
                             : (layer->screen.width > SCREEN_BLOCK_SIDE) +
                                   2 * (layer->screen.height > SCREEN_BLOCK_SIDE);
    return put(BGCNT_PRIORITY, layer->priority) | put(BGCNT_CHARACTERS, layer->character_block) |
           put(BGCNT_8BPP, layer->bpp == 8) | put(BGCNT_SCREEN, layer->screen_block) |
           put(BGCNT_SIZE, size);
}

unsigned encode_display_control(const Target *target, const DisplaySetup *display) {
    int shown = (int)display->shown, second_maps = (int)display->second_maps;
    switch (target->family) {
    case FAMILY_GBA:
        return put(DISPCNT_MODE, display->video_mode) | put(DISPCNT_LAYERS, shown) |
               put(DISPCNT_OBJS, display->has_objs) |
               put(DISPCNT_OBJ_WINDOW, display->has_obj_window) |
               put(DISPCNT_1D, display->maps_objs_in_1d);
    case FAMILY_GAME_BOY:
        break;
    }
    return put(LCDC_ON, 1) | put(LCDC_BACKGROUND, shown) | put(LCDC_WINDOW, shown >> 1) |
           put(LCDC_BACKGROUND_MAP, second_maps) | put(LCDC_WINDOW_MAP, second_maps >> 1) |
           put(LCDC_OBJS, display->has_objs) |
           put(LCDC_TALL_OBJS, target->obj_sizes[0].height > TILE_SIDE);
}

unsigned encode_background_shades(const Rgb555 *colors) {
    unsigned value = 0;
    for (int slot = 0; slot < SHADE_COUNT; slot++) {
        for (int shade = 0; shade < SHADE_COUNT; shade++) {
            value |= colors[slot] == shade_color(shade) ? put((Field){2 * slot, 2}, shade) : 0;
        }
    }
    return value;
}
