/* Draws every frame at every position round the screen, on the host, and compares the runtime's
 * entries with the sheet's OAM table. tests/suites/runtime_roms.py supplies the sheet `s`. */
#include <gbaspr/runtime.h>
#include <stdio.h>

extern const GbasprSprite s_sprite;
extern const uint16_t s_oam[];

enum { MARGIN = 70, ENTRIES = 8 };

static int sign_extend(int value, int bits) {
    return value & 1 << (bits - 1) ? value - (1 << bits) : value;
}

static bool matches(const GbasprActor *actor, int x, int y) {
    static const int sides[3][4][2] = {{{8, 8}, {16, 16}, {32, 32}, {64, 64}},
                                       {{16, 8}, {32, 8}, {32, 16}, {64, 32}},
                                       {{8, 16}, {8, 32}, {16, 32}, {32, 64}}};
    GbasprEntry shadow[ENTRIES] = {{0, 0, 0}};
    GbasprOam oam = gbaspr_begin(shadow, 0, ENTRIES);
    int used = gbaspr_draw(&oam, actor, x, y), shown = 0;
    for (unsigned i = 0; i < actor->frame->obj_count; i++) {
        const uint16_t *stored = &s_oam[4 * (actor->frame->oam + i)];
        const int *size = sides[stored[0] >> 14][stored[1] >> 14];
        int dx = sign_extend(stored[1] & 511, 9), dy = sign_extend(stored[0] & 255, 8);
        int left = x + (actor->flip & GBASPR_FLIP_X ? -dx - size[0] : dx);
        int top = y + (actor->flip & GBASPR_FLIP_Y ? -dy - size[1] : dy);
        if (left <= -size[0] || left >= 240 || top <= -size[1] || top >= 160) {
            continue;
        }
        uint32_t attr0 = (uint32_t)((stored[0] & ~255) | (top & 255));
        uint32_t attr1 = (uint32_t)(((stored[1] & ~511) ^ actor->flip << 12) | (left & 511));
        if (shadow[shown].attr01 != (attr0 | attr1 << 16) || shadow[shown].attr2 != stored[2]) {
            return false;
        }
        shown++;
    }
    return used == shown;
}

int main(void) {
    GbasprActor actor = gbaspr_actor(&s_sprite);
    for (int pose = 0; pose < 4 * s_sprite.frame_count; pose++) {
        gbaspr_show(&actor, pose / 4);
        actor.flip = pose % 4;
        for (int y = -MARGIN; y < 160 + MARGIN; y++) {
            for (int x = -MARGIN; x < 240 + MARGIN; x++) {
                if (!matches(&actor, x, y)) {
                    printf("frame %d, flip %d differs at (%d, %d)\n", pose / 4, actor.flip, x, y);
                    return 1;
                }
            }
        }
    }
    return 0;
}
