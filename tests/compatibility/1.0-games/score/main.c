/* A score in a sprite font. Holding A scores, and B starts again. */
#include <gbaspr/runtime.h>

#include "gba.h"
#include "text.h"

static GbasprEntry shadow[OAM_ENTRIES];

static void draw_centered(GbasprOam *oam, const GbasprActor *font, int y, const char *text) {
    gbaspr_draw_text(oam, font, (SCREEN_WIDTH - gbaspr_text_width(font, text)) / 2, y, text);
}

int main(void) {
    start_screen(TEXT_DISPCNT, RGB15(7, 8, 17));
    gbaspr_load(&text_sheet);
    GbasprActor blue = gbaspr_actor(&text_font_sprite);
    GbasprActor gold = blue;
    gold.bank = text_font_gold_palette.bank;

    uint32_t score = 0, best = 2500;
    for (;;) {
        unsigned keys = keys_held();
        score = keys & KEY_B ? 0 : score + (keys & KEY_A ? 135 : 0);
        best = score > best ? score : best;

        char digits[11];
        GbasprOam oam = gbaspr_begin(shadow, 0, OAM_ENTRIES);
        gbaspr_draw_text(&oam, &blue, 64, 40, "SCORE\nBEST");
        gbaspr_draw_text(&oam, &blue, 124, 40, gbaspr_decimal(digits, score, 6));
        gbaspr_draw_text(&oam, &gold, 124, 40 + TEXT_FONT_FRAME_HEIGHT,
                         gbaspr_decimal(digits, best, 6));
        if (score == best) {
            draw_centered(&oam, &gold, 100, "★ NEW RECORD! ★");
        } else {
            draw_centered(&oam, &blue, 100, "HOLD A");
        }
        gbaspr_end(&oam);

        wait_for_vblank();
        copy_to_oam(shadow);
    }
}
