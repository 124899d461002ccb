/* Written against release 1.1 of the runtime. It runs on the host, where only loading cannot. */
#define GBASPR_DEBUG
#define GBASPR_FAIL(message) (failed_checks++)
static int failed_checks;

#include <gbaspr/runtime.h>

#include "kept.h"

#define EXPECT(condition) (failed_line = failed_line || (condition) ? failed_line : __LINE__)

static int failed_line;

void load_everything(void) {
    gbaspr_load_scene(&kept_title_scene);
    GbasprView spinner = gbaspr_view(&kept_title_display, &kept_spinner_background);
    GbasprMatrix matrix = gbaspr_rotation(0, 0x1000);
    gbaspr_turn(&spinner, 16, 8, 120, 80, &matrix);

    gbaspr_load_display(kept_level_scene.display);
    gbaspr_load_background(&kept_sky_background, 1);
    GbasprView cave = gbaspr_view(&kept_level_display, &kept_cave_background);
    gbaspr_scroll(&cave, 8, 0);
    gbaspr_animate(&cave);
}

static void take_slots(void) {
    int count = gbaspr_scene_count(&kept_level_scene, &kept_hero_sprite);
    GbasprSlots slots = gbaspr_slots(&kept_hero_sprite, count);
    GbasprActor first = gbaspr_actor(&kept_hero_sprite), second = first, third = first;
    EXPECT(count == KEPT_LEVEL_SCENE_HERO_COUNT && count == 2);
    EXPECT(gbaspr_take(&slots, &first) && gbaspr_take(&slots, &second));
    EXPECT(first.tile != second.tile && !gbaspr_take(&slots, &third));
    gbaspr_give_back(&slots, &first);
    EXPECT(gbaspr_take(&slots, &third) && third.tile != second.tile);
    EXPECT(gbaspr_scene_count(&kept_title_scene, &kept_coin_sprite) == 0);
    EXPECT(kept_level_scene.objs == KEPT_LEVEL_SCENE_OBJS);
}

static void swing(void) {
    GbasprActor hero = gbaspr_actor(&kept_hero_sprite);
    EXPECT(gbaspr_playing(&hero) == -1 && !gbaspr_point(&hero, kept_hero_hand_points, 0, 0).is_set);
    gbaspr_play(&hero, KEPT_HERO_SWING);
    for (int tick = 0; tick < 3; tick++) {
        gbaspr_tick(&hero);
    }
    hero.flip = GBASPR_FLIP_X;
    GbasprPosition hand = gbaspr_point(&hero, kept_hero_hand_points, 100, 50);
    EXPECT(gbaspr_playing(&hero) == KEPT_HERO_SWING);
    EXPECT(hand.is_set && hand.x == 94 && hand.y == 44);
    EXPECT(gbaspr_box(&hero, KEPT_HERO_BOX_BLADE, 100, 50).x == 84);
    EXPECT(kept_hero_sprite.animations[KEPT_HERO_RUN].steps[1].value == 5);
    EXPECT(KEPT_COIN_FRAME_COUNT == 2 && KEPT_COIN_SPIN == 0);
}

static void read_level(void) {
    const kept_level *level = &kept_cave_level;
    const kept_level_grid *solid = level->solid;
    const kept_spawn_object *start = &level->spawn[0];
    EXPECT(solid->columns == 4 && solid->rows == 2 && solid->cell_width == 8);
    EXPECT(!solid->values[0] && solid->values[3] && solid->values[4] && !solid->values[5]);
    EXPECT(level->spawn_count == 1 && start->x == 4 && start->y == 8 && start->lives == 3);
    EXPECT(kept_cave_background.width == KEPT_CAVE_WIDTH && KEPT_CAVE_HEIGHT == 16);
    EXPECT(kept_cave_background.animation_count == 1 && kept_cave_background.metatile_rows == 2);
    EXPECT(kept_level_display.layer_count == 2 && kept_level_display.control == KEPT_LEVEL_DISPCNT);
    EXPECT(kept_level_display.layers[1].control == KEPT_LEVEL_BG1CNT);
}

int main(void) {
    take_slots();
    swing();
    read_level();
    EXPECT(failed_checks == 0);
    return failed_line;
}
