#include "pack/background_items.h"

#include "pack/backgrounds/backgrounds.h"

enum { LARGEST_SIDE = 2048 * TILE_SIDE, MODE_OF_COLORS = 3, MODE_OF_INDICES, SMALL_MODE_OF_COLORS };

static SceneSpec scene_of_one(Arena *arena, const Sheet *sheet, int background) {
    const SpriteSpec *keys = &sheet->backgrounds[background].common;
    SceneSpec scene = {.name = keys->name};
    if (sheet->backgrounds[background].kind == BACKGROUND_BITMAP) {
        scene.video_mode = keys->style.bpp == 8                        ? MODE_OF_INDICES
                           : sheet->video_mode == SMALL_MODE_OF_COLORS ? SMALL_MODE_OF_COLORS
                                                                       : MODE_OF_COLORS;
    }
    LIST_PUSH(arena, &scene.backgrounds, background);
    return scene;
}

/* Butano's 8bpp palette starts at colour 0, and there is only one. */
static bool check_one_wide_palette(Context *context, const Sheet *sheet, const SceneSpec *scene) {
    const BackgroundSpec *first = NULL;
    for (int i = 0; i < scene->backgrounds.count; i++) {
        const BackgroundSpec *spec = &sheet->backgrounds[scene->backgrounds.items[i]];
        if (spec->common.style.bpp != 8) {
            continue;
        }
        if (first && first->tileset_owner != spec->tileset_owner) {
            diag_error(context->diags, scene->name.at,
                       "scene `%s` has the 8bpp backgrounds `%s` and `%s`, but Butano has one "
                       "palette for them",
                       scene->name.text, first->common.name.text, spec->common.name.text);
            return diag_note(context->diags, "give the two one `tileset`, or one of them `bpp: 4`");
        }
        first = spec;
    }
    return true;
}

bool background_items_pack(Context *context, const Sheet *sheet, const BackgroundArt *arts,
                           PackedBackgrounds *out) {
    int count = sheet->background_count;
    Sheet *own = ARENA_NEW(context->arena, Sheet, 1);
    *own = *sheet;
    own->backgrounds = ARENA_NEW(context->arena, BackgroundSpec, count);
    if (!sheet->scene_count) {
        own->scenes = ARENA_NEW(context->arena, SceneSpec, count);
        own->scene_count = count;
    }
    for (int i = 0; i < count; i++) {
        BackgroundSpec *spec = &own->backgrounds[i];
        *spec = sheet->backgrounds[i];
        spec->metatile = (Size){0};
        if (spec->common.compression == COMPRESSION_ZX0) {
            spec->common.compression = COMPRESSION_NONE;
        }
        if (!sheet->scene_count) {
            own->scenes[i] = scene_of_one(context->arena, sheet, i);
        }
        Size size = arts[i].picture.size;
        if (max_int(size.width, size.height) > LARGEST_SIDE) {
            diag_error(context->diags, spec->common.at[KEY_IMAGE],
                       "%s is %dx%d, but Butano's maps are at most %d pixels a side", arts[i].file,
                       size.width, size.height, LARGEST_SIDE);
            return diag_note(context->diags, "split it in two");
        }
    }
    for (int i = 0; i < sheet->scene_count; i++) {
        if (!check_one_wide_palette(context, sheet, &sheet->scenes[i])) {
            return false;
        }
    }
    return backgrounds_pack_unplaced(context, own, arts, out);
}
