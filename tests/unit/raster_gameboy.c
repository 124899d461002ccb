/* The Game Boy rules of specs/obj-model.md: its worked example, and the rules on which the scenes
 * cannot ask mGBA. */
#include <string.h>

#include "raster/raster.h"
#include "support/check.h"

enum { BEHIND_BG = 0x80, BG_COLOR = RASTER_OPAQUE | 0x1F };

/* Tile pair n is filled with index n, and index n is shade n on both consoles. */
typedef struct {
    RasterScene scene;
    uint8_t vram[RASTER_VRAM_BYTES], palette[RASTER_PALETTE_BYTES], oam[RASTER_OAM_BYTES];
    RasterBackground background[160 * 144];
    RasterPixel screen[160 * 144];
} GameBoy;

static const RasterPixel shades[] = {0xFFFF, 0xD6B5, 0xA94A, 0x8000};

static GameBoy *gameboy_new(Context *context, RasterConsole console, int obj_height) {
    GameBoy *gb = ARENA_NEW(context->arena, GameBoy, 1);
    gb->scene =
        (RasterScene){{console, .obj_height = obj_height}, gb->vram, gb->palette, .oam = gb->oam};
    for (int i = 0; i < 4 * 32; i++) {
        gb->vram[i] = (i / 32 >> i % 2 & 1) ? 0xFF : 0;
    }
    for (int i = 0; i < 8; i++) {
        gb->palette[i] = (uint8_t)(console == RASTER_DMG ? 0xE4 : shades[i / 2] >> i % 2 * 8);
    }
    return gb;
}

static void set_obj(GameBoy *gb, int number, int y, int x, int index, int flags) {
    const uint8_t entry[] = {(uint8_t)y, (uint8_t)x, (uint8_t)(2 * index), (uint8_t)flags};
    memcpy(gb->oam + 4 * number, entry, sizeof entry);
}

/* The start of the top line: a digit for a shade, `b` for the background, a dot where clear. */
static const char *top_line(Context *context, GameBoy *gb, int count) {
    char *text = ARENA_NEW(context->arena, char, count + 1);
    raster_scene(&gb->scene, gb->screen);
    for (int x = 0; x < count; x++) {
        text[x] = gb->screen[x] == BG_COLOR ? 'b' : '.';
        for (int shade = 0; shade < COUNT_OF(shades); shade++) {
            text[x] = (char)(gb->screen[x] == shades[shade] ? '0' + shade : text[x]);
        }
    }
    return text;
}

static void y_counts_from_sixteen_above_the_screen(Context *context) {
    static const struct {
        int y, height, first_row, rows;
    } cases[] = {{0, 16, 0, 0}, {160, 16, 0, 0},    {2, 8, 0, 0},     {2, 16, 0, 2},
                 {16, 8, 0, 8}, {144, 16, 128, 16}, {152, 8, 136, 8}, {154, 8, 138, 6}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        check_about("Y %d at height %d", cases[i].y, cases[i].height);
        GameBoy *gb = gameboy_new(context, RASTER_DMG, cases[i].height);
        set_obj(gb, 0, cases[i].y, 8, 3, 0);
        raster_scene(&gb->scene, gb->screen);
        for (int y = 0; y < 144; y++) {
            CHECK_INT(gb->screen[y * 160] != RASTER_CLEAR,
                      y >= cases[i].first_row && y < cases[i].first_row + cases[i].rows);
        }
    }
}

static void the_consoles_overlap_differently(Context *context) {
    for (RasterConsole console = RASTER_DMG; console <= RASTER_CGB; console++) {
        GameBoy *gb = gameboy_new(context, console, 8);
        set_obj(gb, 0, 16, 12, 1, 0);
        set_obj(gb, 1, 16, 8, 2, 0);
        set_obj(gb, 2, 16, 8, 3, 0);
        CHECK_TEXT(top_line(context, gb, 13),
                   console == RASTER_DMG ? "222222221111." : "222211111111.");
    }
}

static void a_line_takes_the_first_ten_whatever_their_x(Context *context) {
    GameBoy *gb = gameboy_new(context, RASTER_DMG, 8);
    for (int i = 0; i < 9; i++) {
        set_obj(gb, i, 16, 200, 0, 0);
    }
    set_obj(gb, 9, 16, 12, 1, 0);
    set_obj(gb, 10, 16, 8, 2, 0);
    CHECK_TEXT(top_line(context, gb, 13), "....11111111.");
}

static void a_winner_behind_the_background_hides_the_loser(Context *context) {
    for (RasterConsole console = RASTER_DMG; console <= RASTER_CGB; console++) {
        GameBoy *gb = gameboy_new(context, console, 8);
        gb->scene.background = gb->background;
        for (int x = 0; x < 16; x++) {
            gb->background[x] =
                (RasterBackground){BG_COLOR, x < 6 ? RASTER_DEPTH_BACKDROP : RASTER_DEPTH_GAMEBOY};
        }
        set_obj(gb, 0, 16, 8, 1, BEHIND_BG);
        set_obj(gb, 1, 16, 12, 2, 0);
        CHECK_TEXT(top_line(context, gb, 13), "111111bb2222b");
    }
}

int main(void) {
    return RUN_TESTS(TEST(y_counts_from_sixteen_above_the_screen),
                     TEST(the_consoles_overlap_differently),
                     TEST(a_line_takes_the_first_ten_whatever_their_x),
                     TEST(a_winner_behind_the_background_hides_the_loser));
}
