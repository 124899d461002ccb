/* The part of the gbaspr runtime that loads scenes. Include runtime.h, not this.
 *
 *     gbaspr_load_scene(&game_castle_scene);
 *     GbasprSlots pigs = gbaspr_slots(&game_pig_sprite, GAME_CASTLE_SCENE_PIG_COUNT);
 */
#ifndef GBASPR_RUNTIME_SCENES_H
#define GBASPR_RUNTIME_SCENES_H

/* The header of a sheet with scenes repeats this block. */
#ifndef GBASPR_SCENE_TABLES_1
#define GBASPR_SCENE_TABLES_1

typedef struct {
    const GbasprSprite *sprite;
    uint32_t count; /* the actors that there is room for; as many slots, if it is streamed */
} GbasprSceneSprite;

typedef struct {
    const GbasprUpload *uploads;
    const GbasprPalette *palette;
    const GbasprSceneSprite *sprites;
    const GbasprDisplay *display; /* null in a sheet without backgrounds */
    uint16_t upload_count, sprite_count;
    uint16_t objs;    /* that its sprites take at most */
    uint16_t control; /* GBA: DISPCNT for its OBJs and video mode, without any background */
} GbasprScene;
#endif /* GBASPR_SCENE_TABLES_1 */

/* Loads a scene's colours, resident tiles and backgrounds. A sprite that the last scene held too is
 * not disturbed, and its actors may stay on screen. */
static inline void gbaspr_load_scene(const GbasprScene *scene) {
    gbaspr_impl_upload(scene->uploads, scene->upload_count, 0);
    gbaspr_load_palette(scene->palette, scene->palette->bank);
    if (scene->display) {
        gbaspr_load_display(scene->display);
    }
}

/* How many actors of a sprite the scene has room for; 0 if it does not hold the sprite. */
static inline int gbaspr_scene_count(const GbasprScene *scene, const GbasprSprite *sprite) {
    for (int i = 0; i < scene->sprite_count; i++) {
        if (scene->sprites[i].sprite == sprite) {
            return (int)scene->sprites[i].count;
        }
    }
    return 0;
}

#endif
