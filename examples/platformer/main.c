/* Foxtrail: a painted title and two Tiled levels, all from game.yaml.
 * Left and Right run; A jumps, and B in the air starts a somersault. Land on slimes, take coins and
 * reach the door. */
#include <gbaspr/runtime.h>

#include "game.h"
#include "gba.h"

/* The tiles of levels/collision.tsx, counted from 1. */
enum { EMPTY, WALL, LEDGE, HAZARD };
enum { CELL = 16, HALF_WIDTH = 6, HEIGHT = 22, JUMP = -20, FASTEST_FALL = 24, FULL_TURN = 0x10000 };

typedef struct {
    GbasprActor actor;
    int x, y; /* between its feet */
    int fall; /* in quarters of a pixel a tick */
    int angle, hurt;
} Fox;

static GbasprEntry shadow[OAM_ENTRIES];
static GbasprActor somersault, slime, coin, font;
static GbasprView views[4];
static const game_level *level;
static Fox fox;
static uint32_t clock, coins, coins_taken, slimes_beaten; /* the last two have a bit an object */

static int cell_at(int x, int y) {
    const game_level_grid *grid = level->collision;
    if (x < 0 || x >= grid->columns * CELL) {
        return WALL;
    }
    if (y < 0 || y >= grid->rows * CELL) {
        return y < 0 ? EMPTY : HAZARD;
    }
    return grid->values[y / CELL * grid->columns + x / CELL];
}

static bool row_has(int kind, int x, int y) {
    return cell_at(x - HALF_WIDTH, y) == kind || cell_at(x + HALF_WIDTH, y) == kind;
}

static bool fits(int x, int y) {
    return !row_has(WALL, x, y - 1) && !row_has(WALL, x, y - HEIGHT / 2) &&
           !row_has(WALL, x, y - HEIGHT);
}

static bool stands(void) {
    return fox.y % CELL == 0 && (row_has(WALL, fox.x, fox.y) || row_has(LEDGE, fox.x, fox.y));
}

static void go_to_start(void) {
    fox.x = level->start->x;
    fox.y = level->start->y;
    fox.fall = fox.angle = 0;
}

static void move_fox(unsigned keys) {
    int step = keys & KEY_LEFT ? -2 : keys & KEY_RIGHT ? 2 : 0;
    if (step) {
        fox.actor.flip = step < 0 ? GBASPR_FLIP_X : 0;
        fox.x += fits(fox.x + step, fox.y) ? step : 0;
    }
    if (keys & KEY_A && fox.fall >= 0 && stands()) {
        fox.fall = JUMP;
    }
    for (int left = fox.fall >> 2; left < 0 && fits(fox.x, fox.y - 1); left++) {
        fox.y--;
    }
    for (int left = fox.fall >> 2; left > 0 && !stands(); left--) {
        fox.y++;
    }
    if (fox.fall >= 0 && stands()) {
        fox.fall = fox.angle = 0;
        gbaspr_play(&fox.actor, step ? GAME_FOX_RUN : GAME_FOX_IDLE);
    } else {
        fox.fall += fox.fall < FASTEST_FALL;
        fox.angle = fox.angle || keys & KEY_B ? (fox.angle + FULL_TURN / 32) % FULL_TURN : 0;
        gbaspr_play(&fox.actor, GAME_FOX_JUMP);
    }
}

/* A slime paces `range` pixels to each side of its place in the level. */
static int slime_x(const game_slime_object *object) {
    int phase = (int)(clock & 255);
    return object->x + ((phase < 128 ? phase - 64 : 192 - phase) * object->range >> 6);
}

/* Returns whether the fox has reached the door. */
static bool collide(void) {
    GbasprRect body = gbaspr_box(&fox.actor, GAME_FOX_BOX_BODY, fox.x, fox.y);
    for (int i = 0; i < level->coin_count; i++) {
        GbasprRect box = gbaspr_box(&coin, GAME_COIN_BOX_BODY, level->coin[i].x, level->coin[i].y);
        if (!(coins_taken >> i & 1) && gbaspr_overlap(body, box)) {
            coins_taken |= 1U << i;
            coins++;
        }
    }
    fox.hurt -= fox.hurt > 0;
    for (int i = 0; i < level->slime_count; i++) {
        const game_slime_object *object = &level->slime[i];
        GbasprRect box = gbaspr_box(&slime, GAME_SLIME_BOX_BODY, slime_x(object), object->y);
        if (slimes_beaten >> i & 1 || !gbaspr_overlap(body, box)) {
            continue;
        }
        if (fox.fall > 0) {
            slimes_beaten |= 1U << i;
            fox.fall = JUMP * 3 / 4;
        } else if (!fox.hurt) {
            fox.hurt = 47;
            coins -= coins > 0;
        }
    }
    if (cell_at(fox.x, fox.y - CELL / 2) == HAZARD) {
        fox.hurt = 47;
        go_to_start();
    }
    const game_exit_object *door = level->exit;
    return gbaspr_overlap(body, (GbasprRect){door->x, door->y, door->width, door->height});
}

static void draw_centered(GbasprOam *oam, int y, const char *text) {
    gbaspr_draw_text(oam, &font, (SCREEN_WIDTH - gbaspr_text_width(&font, text)) / 2, y, text);
}

static void draw_level(int left, int top) {
    char digits[11];
    GbasprOam oam = gbaspr_begin(shadow, 0, OAM_ENTRIES);
    gbaspr_draw(&oam, &coin, 12, 20);
    gbaspr_draw_text(&oam, &font, 22, 5, gbaspr_decimal(digits, coins, 2));
    if (clock < 90) {
        draw_centered(&oam, 32, level->title);
    }
    if (fox.angle) {
        GbasprMatrix turn = gbaspr_rotation(0, fox.actor.flip ? fox.angle : -fox.angle);
        somersault.flip = fox.actor.flip;
        gbaspr_draw_affine(&oam, &somersault, fox.x - left, fox.y - 16 - top, &turn);
    } else {
        fox.actor.bank = fox.hurt & 4 ? game_fox_flash_palette.bank : GAME_FOX_FIRST_BANK;
        gbaspr_draw(&oam, &fox.actor, fox.x - left, fox.y - top);
    }
    for (int i = 0; i < level->slime_count; i++) {
        if (!(slimes_beaten >> i & 1)) {
            gbaspr_draw(&oam, &slime, slime_x(&level->slime[i]) - left, level->slime[i].y - top);
        }
    }
    for (int i = 0; i < level->coin_count; i++) {
        if (!(coins_taken >> i & 1)) {
            gbaspr_draw(&oam, &coin, level->coin[i].x - left, level->coin[i].y - top);
        }
    }
    gbaspr_end(&oam);
}

/* Loading runs on past the V-blank, so the last scene's OBJs go first. */
static void enter(const GbasprScene *scene) {
    GbasprOam oam = gbaspr_begin(shadow, 0, OAM_ENTRIES);
    gbaspr_end(&oam);
    wait_for_vblank();
    copy_to_oam(shadow);
    gbaspr_load_scene(scene);
    for (int i = 0; i < scene->display->layer_count; i++) {
        views[i] = gbaspr_view(scene->display, scene->display->layers[i].background);
    }
    fox = (Fox){.actor = gbaspr_actor(&game_fox_sprite)};
    gbaspr_play(&fox.actor, GAME_FOX_IDLE);
    clock = 0;
}

/* Each background moves half as fast as the one in front of it. */
static void show(const GbasprScene *scene, int left, int top) {
    wait_for_vblank();
    copy_to_oam(shadow);
    for (int i = 0; i < scene->display->layer_count; i++) {
        gbaspr_scroll(&views[i], left >> i, top >> i);
        gbaspr_animate(&views[i]);
    }
    gbaspr_tick(&fox.actor);
    clock++;
}

static int clamp(int value, int most) {
    return value < 0 ? 0 : value > most ? most : value;
}

static void play_level(const GbasprScene *scene, const game_level *chosen) {
    enter(scene);
    level = chosen;
    coins_taken = slimes_beaten = 0;
    gbaspr_restart(&slime, GAME_SLIME_HOP);
    gbaspr_restart(&coin, GAME_COIN_SPIN);
    go_to_start();
    for (;;) {
        move_fox(keys_held());
        slime.flip = clock & 128 ? GBASPR_FLIP_X : 0;
        if (collide()) {
            return;
        }
        int left = clamp(fox.x - 104, views[0].background->width - SCREEN_WIDTH);
        int top = clamp(fox.y - 88, views[0].background->height - SCREEN_HEIGHT);
        draw_level(left, top);
        show(scene, left, top);
        gbaspr_tick(&slime);
        gbaspr_tick(&coin);
    }
}

static void play_title(void) {
    char digits[11];
    enter(&game_title_scene);
    while (!(keys_held() & KEY_START)) {
        GbasprOam oam = gbaspr_begin(shadow, 0, OAM_ENTRIES);
        gbaspr_draw(&oam, &fox.actor, 52, 124);
        if (!(clock & 32)) {
            draw_centered(&oam, 138, "PRESS START");
        }
        if (coins) {
            gbaspr_draw_text(&oam, &font, 104, 52, "★");
            gbaspr_draw_text(&oam, &font, 117, 52, gbaspr_decimal(digits, coins, 2));
        }
        gbaspr_end(&oam);
        show(&game_title_scene, 0, 0);
    }
    coins = 0;
}

int main(void) {
    start_screen(0, 0);
    somersault = gbaspr_actor(&game_somersault_sprite);
    slime = gbaspr_actor(&game_slime_sprite);
    coin = gbaspr_actor(&game_coin_sprite);
    font = gbaspr_actor(&game_font_sprite);
    for (;;) {
        play_title();
        play_level(&game_day_scene, &game_meadow_level);
        play_level(&game_night_scene, &game_cave_level);
    }
}
