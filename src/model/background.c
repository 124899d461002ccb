#include "model/background.h"

const char *const BACKGROUND_KEY_NAMES[] = {
    [BACKGROUND_KEY_LEVEL] = "level",         [BACKGROUND_KEY_KIND] = "kind",
    [BACKGROUND_KEY_MAX_TILES] = "max_tiles", [BACKGROUND_KEY_MERGE_TILES] = "merge_tiles",
    [BACKGROUND_KEY_TILESET] = "tileset",     [BACKGROUND_KEY_METATILE] = "metatile",
};

const char *const BACKGROUND_KIND_NAMES[] = {"regular", "affine", "bitmap"};
