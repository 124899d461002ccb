/* gbaspr_draw_text, beside the loop that one would write for a font in ASCII's order. */
#include <gbaspr/runtime.h>

#include "timer.h"

extern const GbasprSprite art_ascii_sprite, art_scattered_sprite;

typedef struct {
    uint16_t attr2, advance;
} HandGlyph;

static GbasprEntry shadow[OAM_ENTRIES];
static const HandGlyph hand_glyphs[128] = {['A'] = {1, 8}};
static const char line[] = "SCORE 0012345 LIVES 3!!";

TIMED int draw_line(const GbasprActor *font, int x, int y, const char *text) {
    GbasprOam oam = gbaspr_begin(shadow, 0, OAM_ENTRIES);
    return gbaspr_draw_text(&oam, font, x, y, text);
}

TIMED int draw_by_hand(const GbasprActor *font, int x, int y, const char *text) {
    GbasprEntry *entry = shadow;
    for (; *text && entry != shadow + OAM_ENTRIES; text++) {
        const HandGlyph *glyph = &hand_glyphs[(uint8_t)*text];
        if (*text != ' ') {
            entry->attr01 = (uint32_t)(x & 511) << 16 | (uint32_t)(y & 255);
            entry++->attr2 = (uint16_t)(glyph->attr2 + font->tile);
        }
        x += glyph->advance;
    }
    return (int)(entry - shadow);
}

int main(void) {
    RESULTS[0] = 0;
    GbasprActor ascii = gbaspr_actor(&art_ascii_sprite),
                scattered = gbaspr_actor(&art_scattered_sprite);
    timer_start();
    timer_stop(draw_line(&ascii, 20, 20, line));
    timer_start();
    timer_stop(draw_line(&scattered, 20, 20, line));
    timer_start();
    timer_stop(draw_by_hand(&ascii, 20, 20, line));
    return 0;
}
