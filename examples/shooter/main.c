/* The ship and the HUD stay loaded while levels replace each other behind them. Every enemy streams
 * its own frame into its own slot. Up and Down steer, and A fires. */
#include <gbaspr/runtime.h>

#include "gba.h"
#include "hud.h"
#include "level1.h"
#include "level2.h"

enum { ENEMIES = LEVEL1_ENEMY_INSTANCES, LIVES = 3, SHIP_X = 28, GONE = -100 };

typedef struct {
    const GbasprSheet *sheet;
    const GbasprSprite *planet, *enemy; /* both enemies have the same animation and box names */
} Level;

static const Level levels[] = {
    {&level1_sheet, &level1_planet_sprite, &level1_enemy_sprite},
    {&level2_sheet, &level2_planet_sprite, &level2_enemy_sprite},
};

typedef struct {
    GbasprActor actor;
    int x, y;
} Enemy;

static GbasprEntry shadow[OAM_ENTRIES];
static GbasprActor ship, shot, heart, planet;
static Enemy enemies[ENEMIES];
static int ship_y = 80, shot_x = SCREEN_WIDTH + 8, shot_y, lives = LIVES;

static void load_level(const Level *level) {
    gbaspr_load(level->sheet);
    planet = gbaspr_actor(level->planet);
    GbasprSlots slots = gbaspr_slots(level->enemy, ENEMIES);
    for (int i = 0; i < ENEMIES; i++) {
        Enemy *enemy = &enemies[i];
        gbaspr_take(&slots, &enemy->actor);
        enemy->x = SCREEN_WIDTH + 20 + 13 * i;
        enemy->y = 28 + 36 * (3 * i % 4);
    }
}

/* Returns whether any enemy is left. */
static bool update(unsigned keys) {
    ship_y += (keys & KEY_DOWN && ship_y < 152 ? 2 : 0) - (keys & KEY_UP && ship_y > 8 ? 2 : 0);
    if (shot_x < SCREEN_WIDTH + 8) {
        shot_x += 8;
    } else if (keys & KEY_A) {
        shot_x = SHIP_X + 16;
        shot_y = ship_y;
    }
    bool any_left = false;
    for (Enemy *enemy = enemies; enemy < enemies + ENEMIES; enemy++) {
        if (--enemy->x < SCREEN_WIDTH + 20) {
            gbaspr_play(&enemy->actor, LEVEL1_ENEMY_FLY);
        }
        GbasprRect body = gbaspr_box(&enemy->actor, LEVEL1_ENEMY_BOX_BODY, enemy->x, enemy->y);
        if (shot_x < SCREEN_WIDTH &&
            gbaspr_overlap(body, gbaspr_box(&shot, HUD_SHOT_BOX_TIP, shot_x, shot_y))) {
            enemy->x = GONE;
            shot_x = SCREEN_WIDTH + 8;
        } else if (gbaspr_overlap(body, gbaspr_box(&ship, HUD_SHIP_BOX_HULL, SHIP_X, ship_y))) {
            enemy->x = GONE;
            lives = lives ? lives - 1 : LIVES;
        }
        any_left |= enemy->x > -20;
    }
    return any_left;
}

static void show_frame(bool with_level) {
    GbasprOam oam = gbaspr_begin(shadow, 0, OAM_ENTRIES);
    for (int i = 0; i < LIVES; i++) {
        gbaspr_show(&heart, i < lives ? 0 : 1);
        gbaspr_draw(&oam, &heart, 10 + 11 * i, 9);
    }
    gbaspr_draw(&oam, &ship, SHIP_X, ship_y);
    gbaspr_draw(&oam, &shot, shot_x, shot_y);
    if (with_level) {
        for (Enemy *enemy = enemies; enemy < enemies + ENEMIES; enemy++) {
            gbaspr_draw(&oam, &enemy->actor, enemy->x, enemy->y);
        }
        gbaspr_draw(&oam, &planet, 176, 56);
    }
    gbaspr_end(&oam);

    wait_for_vblank();
    copy_to_oam(shadow);
    for (Enemy *enemy = enemies; with_level && enemy < enemies + ENEMIES; enemy++) {
        gbaspr_stream(&enemy->actor);
        gbaspr_tick(&enemy->actor);
    }
    gbaspr_tick(&ship);
}

int main(void) {
    start_screen(HUD_DISPCNT, RGB15(2, 2, 7));
    gbaspr_load(&hud_sheet);
    ship = gbaspr_actor(&hud_ship_sprite);
    shot = gbaspr_actor(&hud_shot_sprite);
    heart = gbaspr_actor(&hud_heart_sprite);
    gbaspr_play(&ship, HUD_SHIP_FLY);

    for (int level = 0;; level ^= 1) {
        /* With the old level off the screen, loading may take as long as it likes. */
        show_frame(false);
        load_level(&levels[level]);
        while (update(keys_held())) {
            show_frame(true);
        }
    }
}
