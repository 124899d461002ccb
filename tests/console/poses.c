/* Draws one pose of a list a refresh, straight into OAM. tests/suites/runtime_roms.py writes the
 * list, and looks at the screen. */
#include <gbaspr/runtime.h>

#include "gba.h"

typedef struct {
    const GbasprSprite *sprite;
    const GbasprPalette *variant;
    int frame, x, y, flip, instance;
    int turned, angle, scale_x, scale_y;
    int room; /* in OAM */
} Pose;

extern const Pose poses[];
extern const int pose_count;
extern const GbasprSheet *const sheet;
extern const uint16_t dispcnt;

enum { FIRST_ENTRY = 3, MATRIX = 21, MARK = 0x1200 };

#define ENTRIES ((GbasprEntry *)0x07000000)
#define USED (*(volatile int *)0x02000000)

static int draw(const Pose *pose) {
    GbasprActor actor = gbaspr_actor(pose->sprite);
    actor.flip = (uint16_t)pose->flip;
    if (pose->instance) {
        actor.tile = pose->sprite->instances[pose->instance];
    }
    gbaspr_show(&actor, pose->frame);
    gbaspr_stream(&actor);
    gbaspr_load_palette(pose->variant ? pose->variant : pose->sprite->palette, actor.bank);

    GbasprOam oam = gbaspr_begin(ENTRIES, 0, OAM_ENTRIES);
    gbaspr_end(&oam);
    oam = gbaspr_begin(ENTRIES, FIRST_ENTRY, pose->room);
    if (!pose->turned) {
        return gbaspr_draw(&oam, &actor, pose->x, pose->y);
    }
    GbasprMatrix matrix = gbaspr_rotation(MATRIX, pose->angle);
    gbaspr_scale(&matrix, pose->scale_x, pose->scale_y);
    return gbaspr_draw_affine(&oam, &actor, pose->x, pose->y, &matrix);
}

int main(void) {
    start_screen(dispcnt, 0);
    for (int i = 0; i < OAM_ENTRIES; i++) {
        ENTRIES[i].matrix_part = (int16_t)(MARK + i);
    }
    wait_for_vblank();
    gbaspr_load(sheet);
    wait_for_vblank();
    for (int i = 0; i < pose_count; i++) {
        wait_for_vblank();
        USED = draw(&poses[i]);
    }
    return 0;
}
