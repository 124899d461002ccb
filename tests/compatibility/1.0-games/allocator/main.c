/* A libtonc program that finds tiles and banks for its sprites at run time.
 * A adds something to the tank, and B removes the oldest. */
#include <tonc.h>

#include <gbaspr/runtime.h>

#include "tank.h"

enum { TILES = 1024, BANKS = 16, MOST_THINGS = 16 };

typedef struct {
    GbasprActor actor;
    int x, y, speed;
} Thing;

static OBJ_ATTR shadow[128];
static bool tile_taken[TILES], bank_taken[BANKS];
static Thing things[MOST_THINGS]; /* a ring, from `removed` to `added` */
static unsigned added, removed;

/* The start of the first `count` free units in a row, or -1. */
static int find_room(const bool *taken, int size, int count) {
    for (int at = 0, run = 0; at < size; at++) {
        run = taken[at] ? 0 : run + 1;
        if (run == count) {
            return at + 1 - count;
        }
    }
    return -1;
}

static void reserve(const GbasprActor *actor, bool taken) {
    for (int i = 0; i < actor->sprite->tile_count; i++) {
        tile_taken[actor->tile + i] = taken;
    }
    for (int i = 0; i < actor->sprite->palette->bank_count; i++) {
        bank_taken[actor->bank + i] = taken;
    }
}

static void add_thing(void) {
    static const GbasprSprite *const kinds[] = {&tank_clownfish_sprite, &tank_angelfish_sprite,
                                                &tank_clownfish_sprite, &tank_weed_sprite};
    const GbasprSprite *sprite = kinds[added % 4];
    int tile = find_room(tile_taken, TILES, sprite->tile_count);
    int bank = find_room(bank_taken, BANKS, sprite->palette->bank_count);
    if (tile < 0 || bank < 0 || added - removed == MOST_THINGS) {
        return;
    }
    gbaspr_load_tiles(sprite, tile);
    gbaspr_load_palette(sprite->palette, bank);

    Thing *thing = &things[added % MOST_THINGS];
    thing->actor = gbaspr_actor(sprite);
    thing->actor.tile = (u16)tile;
    thing->actor.bank = (u16)bank;
    gbaspr_play(&thing->actor, TANK_WEED_MOVE); /* every sprite's one animation */
    reserve(&thing->actor, true);

    bool swims = sprite != &tank_weed_sprite;
    thing->x = 20 + (int)(added * 83 % 200);
    thing->y = swims ? 20 + (int)(added * 37 % 100) : SCREEN_HEIGHT;
    thing->speed = swims ? (added % 3 ? 1 : -1) : 0;
    added++;
}

int main(void) {
    oam_init(shadow, 128);
    pal_bg_mem[0] = RGB15(3, 13, 21);
    REG_DISPCNT = DCNT_OBJ | DCNT_OBJ_1D;
    while (added < 8) {
        add_thing();
    }

    for (;;) {
        key_poll();
        if (key_hit(KEY_A)) {
            add_thing();
        } else if (key_hit(KEY_B) && removed < added) {
            reserve(&things[removed++ % MOST_THINGS].actor, false);
        }

        GbasprOam oam = gbaspr_begin(shadow, 0, 128);
        for (unsigned i = removed; i < added; i++) {
            Thing *thing = &things[i % MOST_THINGS];
            thing->x += thing->speed;
            if (thing->x < -20 || thing->x > SCREEN_WIDTH + 20) {
                thing->speed = -thing->speed;
            }
            thing->actor.flip = thing->speed < 0 ? GBASPR_FLIP_X : 0;
            gbaspr_draw(&oam, &thing->actor, thing->x, thing->y);
        }
        gbaspr_end(&oam);

        vid_vsync();
        oam_copy(oam_mem, shadow, 128);
        for (unsigned i = removed; i < added; i++) {
            gbaspr_stream(&things[i % MOST_THINGS].actor);
            gbaspr_tick(&things[i % MOST_THINGS].actor);
        }
    }
}
