#include "sheet/scene_keys.h"

#include "base/intern.h"
#include "base/limits.h"

enum { SPRITES, BACKGROUNDS, OAM_ENTRIES, VIDEO_MODE, BACKDROP, SCENE_KEY_COUNT };
enum { LAST_VIDEO_MODE = 5, LARGEST_COUNT = 9999 };

static bool read_fields(Value scene, Value *found) {
    static const char *const keys[SCENE_KEY_COUNT] = {"sprites", "backgrounds", "oam_entries",
                                                      "video_mode", "backdrop"};
    if (scene.node->kind != NODE_MAP) {
        return value_refuse(scene, "a map such as `{sprites: {hero: 1, pig: 24}}`");
    }
    return value_fields(scene, "a scene", keys, SCENE_KEY_COUNT, found);
}

static bool read_video_mode(Value value, const Sheet *sheet, SceneSpec *scene) {
    scene->video_mode_at = value.node->at;
    if (!sheet->target->bitmap_first_tile) {
        diag_error(value.context->diags, value.node->at, "target `%s` has no video modes",
                   sheet->target->name);
        return diag_note(value.context->diags, "remove `video_mode`");
    }
    return value_int(value, 0, LAST_VIDEO_MODE, &scene->video_mode);
}

static bool read_scene(Value value, const Sheet *sheet, SceneSpec *scene) {
    Value found[SCENE_KEY_COUNT];
    if (!read_fields(value, found)) {
        return false;
    }
    scene->oam_entries = sheet->target->oam_entries;
    scene->video_mode = sheet->video_mode;
    scene->video_mode_at = sheet->at[KEY_VIDEO_MODE];
    scene->backdrop = sheet->backdrop;
    scene->has_backdrop = found[BACKDROP].node || sheet->backdrop.a;
    return (!found[BACKGROUNDS].node ||
            value_words(found[BACKGROUNDS], value_name, &scene->background_names)) &&
           (!found[OAM_ENTRIES].node ||
            value_int(found[OAM_ENTRIES], 1, sheet->target->oam_entries, &scene->oam_entries)) &&
           (!found[VIDEO_MODE].node || read_video_mode(found[VIDEO_MODE], sheet, scene)) &&
           (!found[BACKDROP].node || value_color(found[BACKDROP], &scene->backdrop));
}

bool read_scenes(Value scenes, Sheet *sheet) {
    Diags *diags = scenes.context->diags;
    if (!value_named_items(scenes, "castle: {sprites: {hero: 1, pig: 24}}", LIMIT_SCENES)) {
        return false;
    }
    sheet->scene_count = scenes.node->entries.count;
    if (sheet->scene_count == 0) {
        diag_error(diags, scenes.node->at, "`scenes` is empty");
        return diag_note(diags, "without the key, everything is loaded together");
    }
    if (sheet->relocatable) {
        diag_error(diags, sheet->at[KEY_RELOCATABLE], "a sheet with scenes cannot be relocatable");
        return diag_note(diags, "scenes give each sprite its place; remove `relocatable`");
    }
    sheet->scenes = ARENA_NEW(scenes.context->arena, SceneSpec, sheet->scene_count);
    for (int i = 0; i < sheet->scene_count; i++) {
        if (!value_name(value_key(scenes, i), &sheet->scenes[i].name) ||
            !read_scene(value_item(scenes, i), sheet, &sheet->scenes[i])) {
            return false;
        }
    }
    return true;
}

typedef struct {
    Sheet *sheet;
    InternTable numbers;
    const char **names;
    int *latest_scene; /* of each sprite, plus one */
    int *most_slots;
} Cast;

static bool add_sprite(Context *context, Cast *cast, int number, Word name, int count) {
    Diags *diags = context->diags;
    SceneSpec *scene = &cast->sheet->scenes[number];
    int sprite = intern_find(&cast->numbers, text_bytes(name.text));
    if (sprite < 0) {
        const char *similar = text_closest(name.text, cast->names, cast->sheet->sprite_count);
        diag_error(diags, name.at, "the sheet has no sprite `%s`", name.text);
        return similar ? diag_note(diags, "did you mean `%s`?", similar)
                       : diag_note(diags, "add it to `sprites` at the top level");
    }
    if (cast->latest_scene[sprite] == number + 1) {
        diag_error(diags, name.at, "scene `%s` lists sprite `%s` twice", scene->name.text,
                   name.text);
        return diag_note(diags, "for several on screen, write a map such as `{%s: 2}`", name.text);
    }
    int slots = max_int(count, cast->sheet->sprites[sprite].instances);
    cast->latest_scene[sprite] = number + 1;
    cast->most_slots[sprite] = max_int(cast->most_slots[sprite], slots);
    LIST_PUSH(context->arena, &scene->sprites, (SceneSprite){sprite, count, slots, name.at});
    return true;
}

static bool read_cast(Value sprites, Cast *cast, int scene) {
    bool has_counts = sprites.node->kind == NODE_MAP;
    for (int i = 0; i < (has_counts ? sprites.node->entries.count : value_count(sprites)); i++) {
        Word name;
        int count = 1;
        if (!value_name(has_counts ? value_key(sprites, i) : value_one_of_many(sprites, i),
                        &name) ||
            (has_counts && !value_int(value_item(sprites, i), 1, LARGEST_COUNT, &count)) ||
            !add_sprite(sprites.context, cast, scene, name, count)) {
            return false;
        }
    }
    return true;
}

bool read_scene_sprites(Value scenes, Sheet *sheet) {
    Arena *arena = scenes.context->arena;
    int count = sheet->sprite_count;
    Cast cast = {sheet,
                 {.arena = arena},
                 ARENA_NEW(arena, const char *, count),
                 ARENA_NEW(arena, int, count),
                 ARENA_NEW(arena, int, count)};
    for (int i = 0; i < count; i++) {
        cast.names[i] = sheet->sprites[i].name.text;
        intern_add(&cast.numbers, text_bytes(cast.names[i]));
    }
    for (int i = 0; i < sheet->scene_count; i++) {
        Value found[SCENE_KEY_COUNT];
        if (!read_fields(value_item(scenes, i), found) ||
            (found[SPRITES].node && !read_cast(found[SPRITES], &cast, i))) {
            return false;
        }
    }
    for (int i = 0; i < count; i++) {
        SpriteSpec *spec = &sheet->sprites[i];
        if (!cast.latest_scene[i]) {
            diag_error(scenes.context->diags, spec->name.at, "sprite `%s` is in no scene",
                       spec->name.text);
            return diag_note(scenes.context->diags,
                             "add it to the `sprites` of a scene, or remove it");
        }
        spec->instances = spec->streamed || spec->storage_is_chosen ? cast.most_slots[i] : 1;
    }
    return true;
}
