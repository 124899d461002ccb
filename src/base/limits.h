/* Bounds on input, far above real use. specs/limits.md states each; an error names the one passed.
 * They keep every pixel index and byte offset within int. */
#ifndef GBASPR_BASE_LIMITS_H
#define GBASPR_BASE_LIMITS_H

enum {
    LIMIT_FILE_BYTES = 256 << 20,
    LIMIT_TEXT_BYTES = 16 << 20, /* an atlas or a palette file */
    LIMIT_SHEET_BYTES = 4 << 20,
    LIMIT_IMAGE_SIDE = 65535,
    LIMIT_PIXELS = 64 << 20,         /* of an image's frames together, and of a sheet's sprites */
    LIMIT_DECODED_BYTES = 256 << 20, /* unpacked from one file */
    LIMIT_FRAME_SIDE = 256,
    LIMIT_FRAMES = 65535, /* of one sprite */
    LIMIT_LAYERS = 1024,
    LIMIT_ANIMATION_STEPS = 65535,
    LIMIT_TICKS = 65535,
    LIMIT_SPRITES = 4096,
    LIMIT_BACKGROUNDS = 1024,
    LIMIT_BACKGROUND_PIXELS = 256 << 20, /* of a sheet's together */
    LIMIT_SCENES = 1024,
    LIMIT_NAMED_ITEMS = 1024, /* a sprite's animations, variants or boxes */
    LIMIT_NESTING = 32,       /* YAML, JSON, layer groups and chains of `after` */
    LIMIT_NODES = 1 << 20,    /* YAML nodes once aliases are expanded */
    LIMIT_JSON_VALUES = 8 << 20,
    LIMIT_MAP_CELLS = 32 << 20, /* of a map's layers, grids and tables together */
    LIMIT_MAP_WORK = 1 << 30,   /* pixels drawn for one map */
    LIMIT_TILE_STEPS = 256,     /* of an animated tile */
};

#endif
