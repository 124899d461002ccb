/* Written against release 1.0 of the runtime. It runs on the host, where only loading cannot. */
#include <gbaspr/runtime.h>

#include "kept.h"

#define EXPECT(condition) (failed_line = failed_line || (condition) ? failed_line : __LINE__)

static int failed_line;
static GbasprEntry shadow[128];

void load_everything(void) {
    GbasprActor ghost = gbaspr_actor(&kept_ghost_sprite);
    gbaspr_load(&kept_sheet);
    gbaspr_load_tiles(&kept_hero_sprite, 600);
    gbaspr_load_palette(&kept_hero_copy_palette, KEPT_HERO_FIRST_BANK);
    ghost.tile = kept_ghost_sprite.instances[1];
    gbaspr_stream(&ghost);
}

static void animate(void) {
    static const int values[] = {7, 7, 8, -9, -9, -9, 8, -9};
    GbasprActor hero = gbaspr_actor(&kept_hero_sprite);
    for (int tick = 0; tick < 8; tick++) {
        gbaspr_play(&hero, KEPT_HERO_WALK);
        EXPECT(gbaspr_value(&hero) == values[tick] && !gbaspr_done(&hero));
        gbaspr_tick(&hero);
    }
    gbaspr_restart(&hero, KEPT_HERO_FALL);
    for (int tick = 0; tick < 20; tick++) {
        gbaspr_tick(&hero);
    }
    EXPECT(gbaspr_done(&hero));
}

static void draw(void) {
    GbasprOam oam = gbaspr_begin(shadow, 0, 128);
    GbasprActor hero = gbaspr_actor(&kept_hero_sprite);
    gbaspr_show(&hero, 1);
    hero.flip = GBASPR_FLIP_X;
    hero.bank = kept_hero_flash_palette.bank;
    EXPECT(gbaspr_draw(&oam, &hero, 100, 50) == 1 && gbaspr_draw(&oam, &hero, -50, 50) == 0);
    EXPECT(shadow[0].attr01 == (34U | (92U | 0x5000U) << 16) && shadow[0].attr2 >> 12 == hero.bank);

    GbasprRect sword = gbaspr_box(&hero, KEPT_HERO_BOX_SWORD, 100, 50);
    EXPECT(sword.x == 92 && sword.y == 40 && sword.width == 6 && sword.height == 2);
    EXPECT(!gbaspr_overlap(sword, gbaspr_box(&hero, KEPT_HERO_BOX_BODY, 100, 50)));

    GbasprActor wheel = gbaspr_actor(&kept_wheel_sprite);
    GbasprMatrix matrix = gbaspr_rotation(0, 0);
    gbaspr_scale(&matrix, 512, 256);
    EXPECT(gbaspr_draw_affine(&oam, &wheel, 60, 60, &matrix) == 1 && shadow[0].matrix_part == 128);

    GbasprActor digits = gbaspr_actor(&kept_digits_sprite);
    EXPECT(gbaspr_text_width(&digits, "120") == 18);
    EXPECT(gbaspr_draw_text(&oam, &digits, 0, 0, "120") == 3);
    gbaspr_end(&oam);
    EXPECT((shadow[5].attr01 & 0x300) == 0x200);
}

int main(void) {
    animate();
    draw();
    return failed_line;
}
