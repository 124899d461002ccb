#include "model/background.h"

const char *const BACKGROUND_KEY_NAMES[] = {
    [BACKGROUND_KEY_LEVEL] = "level",         [BACKGROUND_KEY_KIND] = "kind",
    [BACKGROUND_KEY_MAX_TILES] = "max_tiles", [BACKGROUND_KEY_MERGE_TILES] = "merge_tiles",
    [BACKGROUND_KEY_TILESET] = "tileset",     [BACKGROUND_KEY_METATILE] = "metatile",
    [BACKGROUND_KEY_GRIDS] = "grids",         [BACKGROUND_KEY_TABLES] = "tables",
    [BACKGROUND_KEY_ANIMATE] = "animate",
};

const char *const BACKGROUND_KIND_NAMES[] = {"regular", "affine", "bitmap"};

Ints sheet_backgrounds_in(Arena *arena, const Sheet *sheet, int scene) {
    if (sheet->scene_count) {
        return sheet->scenes[scene].backgrounds;
    }
    Ints all = {0};
    for (int priority = 0; all.count < sheet->background_count; priority++) {
        for (int i = 0; i < sheet->background_count; i++) {
            const SpriteSpec *keys = &sheet->backgrounds[i].common;
            if ((keys->given[KEY_PRIORITY] ? keys->style.priority : i) == priority) {
                LIST_PUSH(arena, &all, i);
            }
        }
    }
    return all;
}

int sheet_video_mode_in(const Sheet *sheet, int scene) {
    return sheet->scene_count ? sheet->scenes[scene].video_mode : sheet->video_mode;
}
