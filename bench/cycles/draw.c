/* gbaspr_draw as a game calls it, from several places, beside the loop that one would write. */
#include <gbaspr/runtime.h>

#include "timer.h"

enum { OBJS = 64, REACH = 64 };

extern const GbasprSprite art_sprite;

typedef struct {
    int16_t x, flipped_x, y;
    uint16_t attr0, attr1, attr2;
} HandObj;

typedef struct {
    int x, y;
    GbasprActor actor;
    const HandObj *objs;
    int obj_count;
} Thing;

static GbasprEntry shadow[OAM_ENTRIES];
static Thing things[OBJS];
static const HandObj hand_objs[8] = {{0, -8, 0, 0, 0, 1}};

TIMED int draw_things(const Thing *thing, int count) {
    GbasprOam oam = gbaspr_begin(shadow, 0, OAM_ENTRIES);
    gbaspr_draw(&oam, &thing->actor, thing->x, thing->y); /* the player */
    for (const Thing *end = thing++ + count; thing != end; thing++) {
        gbaspr_draw(&oam, &thing->actor, thing->x, thing->y);
    }
    return (int)(oam.next - shadow);
}

/* It passes over a thing that is far off the screen or has no room, and wraps the rest. */
TIMED int draw_by_hand(const Thing *thing, int count) {
    GbasprEntry *entry = shadow;
    for (const Thing *end = thing + count; thing != end; thing++) {
        int x = thing->x, y = thing->y;
        if ((unsigned)(x + REACH) >= SCREEN_WIDTH + 2 * REACH ||
            (unsigned)(y + REACH) >= SCREEN_HEIGHT + REACH ||
            entry + thing->obj_count > shadow + OAM_ENTRIES) {
            continue;
        }
        uint32_t flip = thing->actor.flip, tile = thing->actor.tile;
        for (const HandObj *obj = thing->objs, *last = obj + thing->obj_count; obj != last;
             obj++, entry++) {
            uint32_t attr1 =
                (obj->attr1 ^ flip << 12) | ((x + (flip ? obj->flipped_x : obj->x)) & 511);
            entry->attr01 = obj->attr0 | ((y + obj->y) & 255) | attr1 << 16;
            entry->attr2 = (uint16_t)(obj->attr2 + tile);
        }
    }
    return (int)(entry - shadow);
}

static void measure(int (*draw)(const Thing *, int), int y) {
    for (int frame = 0; frame < art_sprite.frame_count; frame++) {
        int count = OBJS >> frame; /* frame n has 2^n OBJs */
        for (int i = 0; i < count; i++) {
            things[i] = (Thing){80 + i, y, gbaspr_actor(&art_sprite), hand_objs, 1 << frame};
            things[i].actor.flip = i & 1 ? GBASPR_FLIP_X : 0;
            gbaspr_show(&things[i].actor, frame);
        }
        timer_start();
        timer_stop(draw(things, count));
    }
}

int main(void) {
    RESULTS[0] = 0;
    measure(draw_things, 40);
    measure(draw_things, -1);
    measure(draw_by_hand, 40);
    return 0;
}
