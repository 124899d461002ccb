#include "model/scenes.h"

Appearances *sheet_appearances(Arena *arena, const Sheet *sheet) {
    Appearances *all = ARENA_NEW(arena, Appearances, sheet->sprite_count);
    for (int i = 0; !sheet->scene_count && i < sheet->sprite_count; i++) {
        int instances = sheet->sprites[i].instances;
        LIST_PUSH(arena, &all[i], (Appearance){0, instances, instances});
    }
    for (int scene = 0; scene < sheet->scene_count; scene++) {
        for (int i = 0; i < sheet->scenes[scene].sprites.count; i++) {
            const SceneSprite *held = &sheet->scenes[scene].sprites.items[i];
            LIST_PUSH(arena, &all[held->sprite], (Appearance){scene, held->count, held->slots});
        }
    }
    return all;
}

void scene_tile_bounds(const Sheet *sheet, int scene, int *first, int *end) {
    enum { FIRST_BITMAP_MODE = 3 };
    *first = sheet->tile_base;
    *end = sheet->tile_limit;
    if (sheet->scene_count && sheet->scenes[scene].video_mode >= FIRST_BITMAP_MODE) {
        *first = max_int(*first, sheet->target->bitmap_first_tile);
    }
}

Sheet *sheet_copy(Arena *arena, const Sheet *sheet) {
    Sheet *copy = ARENA_NEW(arena, Sheet, 1);
    *copy = *sheet;
    copy->sprites = ARENA_NEW(arena, SpriteSpec, sheet->sprite_count);
    for (int i = 0; i < sheet->sprite_count; i++) {
        copy->sprites[i] = sheet->sprites[i];
    }
    return copy;
}
