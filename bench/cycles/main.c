/* Times gbaspr_draw with the console's own timers. bench/cycles.py reads the results. */
#include <gbaspr/runtime.h>

#include "gba.h"

#define TIMER_COUNT (*(volatile uint16_t *)0x04000100)
#define TIMER_CONTROL (*(volatile uint16_t *)0x04000102)
#define RESULTS ((volatile uint16_t *)0x02000000)

enum { TIMER_ON = 0x80, OBJS = 64 };

extern const GbasprSprite dots_sprite;

static GbasprEntry shadow[OAM_ENTRIES];
static GbasprActor actors[OBJS];

/* Not static, so that the compiler cannot use what it knows of the arguments. */
__attribute__((noinline)) int draw_all(const GbasprActor *actor, int count, int x, int y) {
    GbasprOam oam = gbaspr_begin(shadow, 0, OAM_ENTRIES);
    for (const GbasprActor *end = actor + count; actor != end; actor++) {
        gbaspr_draw(&oam, actor, x++, y);
    }
    return (int)(oam.next - shadow);
}

int main(void) {
    REG_WAITCNT = WAIT_STATES;
    volatile uint16_t *result = RESULTS;
    for (int frame = 0; frame < dots_sprite.frame_count; frame++) {
        int count = OBJS >> frame; /* frame n has 2^n OBJs */
        for (int i = 0; i < count; i++) {
            actors[i] = gbaspr_actor(&dots_sprite);
            actors[i].flip = i & 1 ? GBASPR_FLIP_X : 0;
            gbaspr_show(&actors[i], frame);
        }
        for (int at_edge = 0; at_edge < 2; at_edge++) {
            TIMER_CONTROL = 0;
            TIMER_CONTROL = TIMER_ON;
            int drawn = draw_all(actors, count, 80, at_edge ? -1 : 40);
            *result++ = TIMER_COUNT;
            *result++ = (uint16_t)drawn;
        }
    }
    return 0;
}
