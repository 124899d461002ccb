#include "verify/scenes.h"

#include <stdlib.h>
#include <string.h>

void scenes_start(Arena *arena, Linked *linked) {
    const Sheet *sheet = linked->sheet;
    Linked *scenes = ARENA_NEW(arena, Linked, sheet->scene_count);
    for (int i = 0; i < sheet->scene_count; i++) {
        scenes[i] = (Linked){.sheet = sheet,
                             .scene = &sheet->scenes[i],
                             .mode = linked->mode,
                             .facts = linked->facts,
                             .palette_end = sheet->palette_base};
        scenes[i].mode.video_mode = sheet->scenes[i].video_mode;
        for (int color = 0; color < MAX_PALETTE_SIZE; color++) {
            scenes[i].colors[color] = UNLOADED_COLOR;
        }
    }
    linked->scenes = scenes;
    linked->scene_count = sheet->scene_count;
}

static int compare_held(const void *left, const void *right) {
    return ((const SceneSprite *)left)->sprite - ((const SceneSprite *)right)->sprite;
}

/* They come in the sheet's order, which decides whose a bank is when one sprite follows another. */
static void take_sprites(Arena *arena, const Linked *linked, Linked *scene) {
    int count = scene->scene->sprites.count;
    SceneSprite *held = ARENA_NEW(arena, SceneSprite, count);
    for (int i = 0; i < count; i++) {
        held[i] = scene->scene->sprites.items[i];
    }
    qsort(held, (size_t)count, sizeof *held, compare_held);
    scene->sprites = ARENA_NEW(arena, LinkedSprite, count);
    scene->sprite_count = count;
    for (int i = 0; i < count; i++) {
        LinkedSprite *sprite = &scene->sprites[i];
        *sprite = linked->sprites[held[i].sprite];
        sprite->home = scene;
        sprite->slot_count = sprite->instances ? held[i].slots : 0;
    }
}

static int tiles_of(const Linked *scene) {
    int tiles = 0;
    for (int i = 0; i < scene->uploads.count; i++) {
        tiles += scene->uploads.items[i].tiles;
    }
    for (int i = 0; i < scene->sprite_count; i++) {
        tiles += scene->sprites[i].slot_count * scene->sprites[i].tiles;
    }
    return tiles;
}

static void make_home(Linked *linked, const Linked *scene) {
    for (int i = 0; i < scene->sprite_count; i++) {
        linked->sprites[scene->sprites[i].spec - linked->sheet->sprites] = scene->sprites[i];
    }
}

void scenes_load(Arena *arena, Linked *linked) {
    const Linked *fullest = linked->scenes;
    for (Linked *scene = linked->scenes; scene < linked->scenes + linked->scene_count; scene++) {
        scene->path = linked->path;
        scene->format = linked->format;
        scene->tile_end = linked->tile_end;
        scene->stored_tile_bytes = linked->stored_tile_bytes;
        take_sprites(arena, linked, scene);
        linked_load(arena, scene);
        fullest = tiles_of(scene) > tiles_of(fullest) ? scene : fullest;
    }
    for (int i = linked->scene_count - 1; i >= 0; i--) {
        make_home(linked, &linked->scenes[i]);
    }
    make_home(linked, fullest);
    linked->shown = fullest;
    linked->mode = fullest->mode;
    linked->uploads = fullest->uploads;
    linked->vram = fullest->vram;
    linked->palette_end = fullest->palette_end;
    memcpy(linked->colors, fullest->colors, sizeof linked->colors);
}

int scene_objs(const Linked *linked, const SceneSpec *scene) {
    int objs = 0;
    for (int i = 0; i < scene->sprites.count; i++) {
        const LinkedSprite *sprite = &linked->sprites[scene->sprites.items[i].sprite];
        int most = 0;
        for (int frame = 0; frame < sprite->art->frames.count; frame++) {
            most = max_int(most, sprite->frames[frame].obj_count);
        }
        objs += most * scene->sprites.items[i].count;
    }
    return objs;
}

const char *check_scene_objs(Arena *arena, const Linked *linked, const Linked *scene) {
    int objs = scene_objs(linked, scene->scene);
    return objs <= scene->scene->oam_entries
               ? NULL
               : text_format(arena, "scene `%s` takes %d OBJs, but has %d", scene->scene->name.text,
                             objs, scene->scene->oam_entries);
}

static bool has_same_tiles(const Linked *a, const Linked *b, const RasterObj *obj) {
    size_t bytes = (size_t)(8 * obj->bpp);
    for (int row = 0; row < obj->size.height / 8; row++) {
        for (int column = 0; column < obj->size.width / 8; column++) {
            size_t at =
                (size_t)raster_tile_offset(&a->mode, raster_obj_tile(&a->mode, obj, column, row));
            if (at + bytes <= RASTER_VRAM_BYTES && memcmp(a->vram + at, b->vram + at, bytes) != 0) {
                return false;
            }
        }
    }
    return true;
}

/* Both scenes draw the sprite as the art has it, from the same OBJs. With the same tiles they must
 * therefore have the same colours wherever it looks, and a streamed sprite's slots are its own in
 * both; so resident tiles are all that is left to compare. */
const char *check_survival(Arena *arena, const Linked *linked, const Linked *scene) {
    for (const LinkedSprite *sprite = scene->sprites; sprite < scene->sprites + scene->sprite_count;
         sprite++) {
        const Linked *home = linked->sprites[sprite->spec - linked->sheet->sprites].home;
        for (int frame = 0;
             home != scene && !sprite->instances && frame < sprite->art->frames.count; frame++) {
            for (int i = 0; i < sprite->frames[frame].obj_count; i++) {
                if (!has_same_tiles(home, scene, &sprite->frames[frame].objs[i])) {
                    return frame_fault(arena, sprite, frame,
                                       "OBJ %d changes between scenes `%s` and `%s`", i,
                                       home->scene->name.text, scene->scene->name.text);
                }
            }
        }
    }
    return NULL;
}
