/* Scrolls the first background of a sheet called `s` along a path, one place a refresh, and notes
 * the cycles that each took. tests/suites/background_roms.py writes the path. */
#include <gbaspr/runtime.h>

#include "gba.h"

#define TIMERS ((volatile uint16_t *)0x04000100) /* a count and a control for each */
#define CYCLES (*(volatile uint32_t *)0x02000000)

enum { TIMER_ON = 0x80, TIMER_CASCADES = 4 };

/* With an angle, (x, y) of the art is at the middle of the screen. */
typedef struct {
    int x, y, angle;
} Place;

extern const GbasprDisplay s_display;
extern const Place path[];
extern const int path_length;

int main(void) {
    start_screen(0, 0);
    REG_WAITCNT = 0; /* the cartridge at its slowest, as after a reset */
    for (int i = 0; i < 0xC000; i++) {
        ((volatile uint16_t *)0x06000000)[i] = 0x1234;
    }
    gbaspr_load_display(&s_display);
    GbasprView view = gbaspr_view(&s_display, s_display.layers[0].background);
    wait_for_vblank();
    for (const Place *place = path;; place += place != &path[path_length - 1]) {
        wait_for_vblank();
        TIMERS[3] = TIMER_ON | TIMER_CASCADES;
        TIMERS[1] = TIMER_ON;
        gbaspr_scroll(&view, place->x, place->y);
        TIMERS[1] = 0;
        CYCLES = (uint32_t)TIMERS[2] << 16 | TIMERS[0];
        TIMERS[3] = 0;
        if (place->angle) {
            GbasprMatrix matrix = gbaspr_rotation(0, place->angle);
            gbaspr_turn(&view, place->x, place->y, SCREEN_WIDTH / 2, SCREEN_HEIGHT / 2, &matrix);
        }
        gbaspr_animate(&view);
    }
}
