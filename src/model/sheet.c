#include "model/sheet.h"

#include "model/background.h"

const char *const KEY_NAMES[KEY_COUNT] = {
    [KEY_NAME] = "name",
    [KEY_TARGET] = "target",
    [KEY_MAPPING] = "mapping",
    [KEY_VIDEO_MODE] = "video_mode",
    [KEY_OBJ_HEIGHT] = "obj_height",
    [KEY_TILE_BASE] = "tile_base",
    [KEY_PALETTE_BASE] = "palette_base",
    [KEY_MAX_TILES] = "max_tiles",
    [KEY_PALETTE_BANKS] = "palette_banks",
    [KEY_AFTER] = "after",
    [KEY_RELOCATABLE] = "relocatable",
    [KEY_MAIN_SPRITE] = "main_sprite",
    [KEY_BACKDROP] = "backdrop",
    [KEY_SPRITES] = "sprites",
    [KEY_BACKGROUNDS] = "backgrounds",
    [KEY_SCENES] = "scenes",
    [KEY_IMAGE] = "image",
    [KEY_FRAME] = "frame",
    [KEY_GRID] = "grid",
    [KEY_MARGIN] = "margin",
    [KEY_SPACING] = "spacing",
    [KEY_RECTS] = "rects",
    [KEY_REMAINDER] = "remainder",
    [KEY_SCALE] = "scale",
    [KEY_SELECT] = "select",
    [KEY_LAYERS] = "layers",
    [KEY_HIDE_LAYERS] = "hide_layers",
    [KEY_ORIGIN] = "origin",
    [KEY_TRANSPARENT] = "transparent",
    [KEY_ALPHA_THRESHOLD] = "alpha_threshold",
    [KEY_BPP] = "bpp",
    [KEY_PALETTE] = "palette",
    [KEY_PIN] = "pin",
    [KEY_SHARE_PALETTE] = "share_palette",
    [KEY_BANKS] = "banks",
    [KEY_QUANTIZE] = "quantize",
    [KEY_DITHER] = "dither",
    [KEY_SHADES] = "shades",
    [KEY_CUT] = "cut",
    [KEY_MAX_OBJS] = "max_objs",
    [KEY_MAX_LINE_OBJS] = "max_line_objs",
    [KEY_SPLIT] = "split",
    [KEY_DEDUP] = "dedup",
    [KEY_STORAGE] = "storage",
    [KEY_INSTANCES] = "instances",
    [KEY_COMPRESSION] = "compression",
    [KEY_PRIORITY] = "priority",
    [KEY_MODE] = "mode",
    [KEY_MOSAIC] = "mosaic",
    [KEY_AFFINE] = "affine",
    [KEY_BEHIND_BG] = "behind_bg",
    [KEY_BUTANO_ITEM] = "butano_item",
    [KEY_ANIMATIONS] = "animations",
    [KEY_TICKS] = "ticks",
    [KEY_MS] = "ms",
    [KEY_VARIANTS] = "variants",
    [KEY_BOXES] = "boxes",
    [KEY_POINTS] = "points",
    [KEY_CHARS] = "chars",
    [KEY_ADVANCE] = "advance",
};

const char *const COMPRESSION_NAMES[] = {"none", "lz77", "rle", "huffman", "zx0", "best"};

bool sprite_has_image(const SpriteSpec *spec) {
    bool any = spec->given[KEY_IMAGE];
    for (int i = 0; i < spec->animations.count; i++) {
        any |= animation_has_image(&spec->animations.items[i]);
    }
    return any;
}

bool sheet_uses_zx0(const Sheet *sheet) {
    bool uses = sheet->compression == COMPRESSION_ZX0;
    for (int i = 0; i < sheet->sprite_count; i++) {
        uses |= sheet->sprites[i].compression == COMPRESSION_ZX0;
    }
    for (int i = 0; i < sheet->background_count; i++) {
        uses |= sheet->backgrounds[i].common.compression == COMPRESSION_ZX0;
    }
    return uses;
}

int sheet_index_format(const Sheet *sheet) {
    return sheet->scene_count || sheet->background_count || sheet_uses_zx0(sheet) ? 2 : 1;
}

const char *const BUTANO_ITEM_NAMES[ITEM_BG_PALETTE + 1] = {"sprite", "tiles", "palette",
                                                            "bg_palette"};
