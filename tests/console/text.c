/* Draws text at many places, with gbaspr_draw_text and a glyph at a time with gbaspr_draw, and
 * counts the draws that differ. tests/suites/runtime_roms.py supplies the fonts. */
#include <gbaspr/runtime.h>

#include "gba.h"

extern const GbasprSprite *const fonts[];
extern const int font_count;

#define RESULTS ((volatile int *)0x02000000)

enum { DIFFERENT, ENTRIES_DRAWN, FINISHED };
enum { ROOM = 40 };

static GbasprEntry shadows[2][ROOM + 1];

static int draw_each(GbasprOam *oam, GbasprActor *font, int x, int y, const char *text) {
    int used = 0;
    for (int pen = x; *text;) {
        if (*text == '\n') {
            text++;
            pen = x;
            y += font->sprite->height;
            continue;
        }
        int frame = gbaspr_impl_glyph(font->sprite, &text);
        gbaspr_show(font, frame < 0 ? 0 : frame);
        used += frame < 0 ? 0 : gbaspr_draw(oam, font, pen, y);
        pen += font->frame->advance;
    }
    return used;
}

static void compare(GbasprActor *font, int x, int y, const char *text, int room) {
    GbasprOam whole = gbaspr_begin(shadows[0], 0, room), each = gbaspr_begin(shadows[1], 0, room);
    int used = gbaspr_draw_text(&whole, font, x, y, text);
    bool differs = used != draw_each(&each, font, x, y, text) || whole.next != shadows[0] + used;
    for (int i = 0; i <= used; i++) {
        differs |= shadows[0][i].attr01 != shadows[1][i].attr01 ||
                   shadows[0][i].attr2 != shadows[1][i].attr2 || shadows[0][i].matrix_part != 0;
    }
    RESULTS[DIFFERENT] += differs;
    RESULTS[ENTRIES_DRAWN] += used;
}

int main(void) {
    static const char *const texts[] = {"AB C09\nZ\t~\x7f A?\xc3\xa9\xe2\x98\x85"
                                        "B\xa9"
                                        "A\n\nCBA",
                                        "A                 B"};
    static const int places[] = {-4096, -1024, -512, -256, -40, -9,  -8,  -1,  0,   1,    7,    100,
                                 152,   159,   160,  225,  239, 240, 255, 256, 512, 1024, 65536};
    enum { PLACE_COUNT = sizeof places / sizeof *places };
    for (int i = 0; i < font_count; i++) {
        GbasprActor font = gbaspr_actor(fonts[i]);
        font.tile += 3;
        font.bank += 2;
        for (int n = 0; n < PLACE_COUNT; n++) {
            compare(&font, places[n], 50, texts[0], ROOM);
            compare(&font, 50, places[n], texts[0], ROOM);
            compare(&font, places[n], 50, texts[1], ROOM);
            compare(&font, 50, 50, texts[0], n);
        }
    }
    RESULTS[FINISHED] = 1;
    return 0;
}
