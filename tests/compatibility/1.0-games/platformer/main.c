/* A fox that faces both ways, turns somersaults and flashes white when it is hurt.
 * Left and Right run; A jumps, and B in the air starts a somersault. */
#include <gbaspr/runtime.h>

#include "game.h"
#include "gba.h"
#include "scenery.h"

enum { GROUND = 128, SLIME_X = 176, COIN_Y = 84, FULL_TURN = 0x10000 };

static GbasprEntry shadow[OAM_ENTRIES];
static GbasprActor fox, somersault, slime, coin, ground, hill, cloud;
static int x = 56, y = GROUND, fall, angle, hurt, coin_x = 120;

static void move_fox(unsigned keys) {
    if (keys & (KEY_LEFT | KEY_RIGHT)) {
        fox.flip = keys & KEY_LEFT ? GBASPR_FLIP_X : 0;
        x += keys & KEY_LEFT ? -2 : 2;
    }
    if (y == GROUND && keys & KEY_A) {
        fall = -20;
    }
    y += fall++ >> 2;
    if (y >= GROUND) {
        y = GROUND;
        fall = angle = 0;
        gbaspr_play(&fox, keys & (KEY_LEFT | KEY_RIGHT) ? GAME_FOX_RUN : GAME_FOX_IDLE);
    } else {
        angle = angle || keys & KEY_B ? (angle + FULL_TURN / 32) % FULL_TURN : 0;
        gbaspr_play(&fox, GAME_FOX_JUMP);
    }
}

static void collide(void) {
    GbasprRect body = gbaspr_box(&fox, GAME_FOX_BOX_BODY, x, y);
    if (gbaspr_overlap(body, gbaspr_box(&coin, GAME_COIN_BOX_BODY, coin_x, COIN_Y))) {
        coin_x = coin_x < 160 ? coin_x + 80 : 40;
    }
    if (hurt) {
        hurt--;
    } else if (gbaspr_overlap(body, gbaspr_box(&slime, GAME_SLIME_BOX_BODY, SLIME_X, GROUND))) {
        hurt = 31;
    }
    fox.bank = hurt & 4 ? game_fox_flash_palette.bank : GAME_FOX_FIRST_BANK;
}

static void draw(void) {
    GbasprOam oam = gbaspr_begin(shadow, 0, OAM_ENTRIES);
    if (angle) {
        GbasprMatrix turn = gbaspr_rotation(0, fox.flip ? angle : -angle);
        somersault.flip = fox.flip;
        gbaspr_draw_affine(&oam, &somersault, x, y - GAME_FOX_FRAME_HEIGHT / 2, &turn);
    } else {
        gbaspr_draw(&oam, &fox, x, y);
    }
    gbaspr_draw(&oam, &slime, SLIME_X, GROUND);
    gbaspr_draw(&oam, &coin, coin_x, COIN_Y);
    for (int left = 0; left < SCREEN_WIDTH; left += SCENERY_GROUND_FRAME_WIDTH) {
        gbaspr_draw(&oam, &ground, left, GROUND);
    }
    gbaspr_draw(&oam, &hill, 24, GROUND);
    gbaspr_draw(&oam, &hill, 208, GROUND + 12);
    gbaspr_draw(&oam, &cloud, 36, 20);
    gbaspr_draw(&oam, &cloud, 164, 36);
    gbaspr_end(&oam);
}

int main(void) {
    start_screen(GAME_DISPCNT, RGB15(17, 26, 31));
    gbaspr_load(&game_sheet);
    gbaspr_load(&scenery_sheet);
    fox = gbaspr_actor(&game_fox_sprite);
    somersault = gbaspr_actor(&game_somersault_sprite);
    slime = gbaspr_actor(&game_slime_sprite);
    coin = gbaspr_actor(&game_coin_sprite);
    ground = gbaspr_actor(&scenery_ground_sprite);
    hill = gbaspr_actor(&scenery_hill_sprite);
    cloud = gbaspr_actor(&scenery_cloud_sprite);
    slime.flip = GBASPR_FLIP_X;
    gbaspr_play(&slime, GAME_SLIME_HOP);
    gbaspr_play(&coin, GAME_COIN_SPIN);

    for (;;) {
        move_fox(keys_held());
        collide();
        draw();
        wait_for_vblank();
        copy_to_oam(shadow);
        gbaspr_tick(&fox);
        gbaspr_tick(&slime);
        gbaspr_tick(&coin);
    }
}
