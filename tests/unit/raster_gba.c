/* The GBA rules of specs/obj-model.md, one at a time: its worked examples, and every rule on which
 * the scenes cannot ask mGBA. */
#include <string.h>

#include "raster/obj.h"
#include "support/check.h"

enum {
    AFFINE = 0x100,
    DOUBLE = 0x200,
    HIDDEN = 0x200,
    BLEND = 0x400,
    WINDOW = 0x800,
    MOSAIC = 0x1000,
    DEEP = 0x2000,
    WIDE = 0x4000,
    FLIP_X = 0x1000,
    SIZE_16 = 0x4000,
    SIZE_64 = 0xC000,
    PRIORITY = 0x400,
};

/* Colour n is the number n, so a pixel's colour tells its palette index. */
typedef struct {
    RasterScene scene;
    uint8_t vram[RASTER_VRAM_BYTES], palette[RASTER_PALETTE_BYTES], oam[RASTER_OAM_BYTES];
    RasterPixel screen[240 * 160];
} Gba;

enum { CLEAR = -1 };

static void store(uint8_t *at, int halfword) {
    at[0] = (uint8_t)halfword;
    at[1] = (uint8_t)((unsigned)halfword >> 8);
}

static void set_obj(Gba *gba, int number, int attr0, int attr1, int attr2) {
    store(gba->oam + 8 * number, attr0);
    store(gba->oam + 8 * number + 2, attr1);
    store(gba->oam + 8 * number + 4, attr2);
}

static void set_matrix(Gba *gba, int pa, int pb, int pc, int pd) {
    const int cells[] = {pa, pb, pc, pd};
    for (int i = 0; i < 4; i++) {
        store(gba->oam + 8 * i + 6, cells[i]);
    }
}

static Gba *gba_new(Context *context) {
    Gba *gba = ARENA_NEW(context->arena, Gba, 1);
    gba->scene = (RasterScene){.vram = gba->vram, .palette = gba->palette, .oam = gba->oam};
    for (int i = 0; i < 256; i++) {
        store(gba->palette + 2 * i, i);
        set_obj(gba, i / 2, HIDDEN, 0, 0);
    }
    set_matrix(gba, 0x100, 0, 0, 0x100);
    return gba;
}

static void fill_tiles(Gba *gba, int first, int count, int texel) {
    memset(gba->vram + 32 * first, texel * 0x11, (size_t)(32 * count));
}

/* Tile 1 has texel x + 1 in column x, and tile 2 has y + 1 in row y. */
static void fill_ramps(Gba *gba) {
    for (int y = 0; y < 8; y++) {
        memcpy(gba->vram + 32 + 4 * y, (const uint8_t[]){0x21, 0x43, 0x65, 0x87}, 4);
        memset(gba->vram + 64 + 4 * y, (y + 1) * 0x11, 4);
    }
}

static int pixel(Gba *gba, int x, int y) {
    raster_scene(&gba->scene, gba->screen);
    RasterPixel shown = gba->screen[y * 240 + x];
    return shown ? shown & 0x7FFF : CLEAR;
}

/* A hex digit for each pixel of a run, and a dot where it is clear. */
static const char *run_of(Context *context, Gba *gba, Point at, Point step, int count) {
    char *text = ARENA_NEW(context->arena, char, count + 1);
    raster_scene(&gba->scene, gba->screen);
    for (int i = 0; i < count; i++) {
        RasterPixel shown = gba->screen[(at.y + i * step.y) * 240 + at.x + i * step.x];
        text[i] = (char)(shown ? "0123456789abcdef"[shown & 15] : '.');
    }
    return text;
}

#define ROW(x, y, count) run_of(context, gba, (Point){x, y}, (Point){1, 0}, count)
#define COLUMN(x, y, count) run_of(context, gba, (Point){x, y}, (Point){0, 1}, count)

static int drawn_in(Gba *gba, Rect rect) {
    int count = 0;
    raster_scene(&gba->scene, gba->screen);
    for (int i = 0; i < rect.width * rect.height; i++) {
        count += gba->screen[(rect.y + i / rect.width) * 240 + rect.x + i % rect.width] != 0;
    }
    return count;
}

static const Rect whole_screen = {0, 0, 240, 160};

static void draws_the_frog(Context *context) {
    static const uint8_t frog[] = {0,    0,    0,    0,    0,    0,    0,    0,    0,    0,    0x11,
                                   0x01, 0x10, 0x21, 0x11, 0x13, 0x11, 0x11, 0x11, 0x11, 0x21, 0x12,
                                   0x11, 0x02, 0x11, 0x21, 0x00, 0x01, 0x10, 0x11, 0x01, 0x11};
    Gba *gba = gba_new(context);
    memcpy(gba->vram + 32, frog, sizeof frog);
    set_obj(gba, 0, 0x0040, 0x0080, 0x0001);
    CHECK_INT(drawn_in(gba, whole_screen), 36);
    CHECK_INT(drawn_in(gba, (Rect){128, 64, 8, 8}), 36);
    CHECK_TEXT(ROW(128, 67, 8), ".1121131");
    CHECK_TEXT(ROW(128, 70, 8), "1112..1.");
    store(gba->palette + 2, 0x03E0);
    store(gba->palette + 4, 0x0300);
    CHECK_INT(pixel(gba, 129, 67), 0x03E0);
    CHECK_INT(pixel(gba, 131, 67), 0x0300);
}

static void finds_tiles_in_both_mappings(Context *context) {
    (void)context;
    static const int first_of_row[2][4] = {{5, 9, 13, 17}, {5, 37, 69, 101}};
    RasterObj obj = {.size = {32, 32}, .tile = 5, .bpp = 4};
    for (int i = 0; i < 32; i++) {
        RasterMode mode = {.mapping_2d = i >= 16};
        CHECK_INT(raster_obj_tile(&mode, &obj, i % 4, i / 4 % 4),
                  first_of_row[i / 16][i / 4 % 4] + i % 4);
    }
}

static void a_tall_box_shows_at_one_edge_only(Context *context) {
    Gba *gba = gba_new(context);
    fill_tiles(gba, 0, 64, 1);
    set_matrix(gba, 0x80, 0, 0, 0x80);
    set_obj(gba, 0, 150 | AFFINE | DOUBLE, SIZE_64, 0);
    CHECK_INT(drawn_in(gba, (Rect){0, 0, 128, 22}), 128 * 22);
    CHECK_INT(drawn_in(gba, whole_screen), 128 * 22);
    set_obj(gba, 0, 128 | AFFINE | DOUBLE, SIZE_64, 0);
    CHECK_INT(drawn_in(gba, (Rect){0, 128, 128, 32}), 128 * 32);
    CHECK_INT(drawn_in(gba, whole_screen), 128 * 32);
}

static void bitmap_modes_judge_each_fetch(Context *context) {
    Gba *gba = gba_new(context);
    fill_tiles(gba, 0, 1024, 1);
    gba->scene.mode.video_mode = 3;
    set_obj(gba, 0, WIDE, 0, 511);
    set_obj(gba, 1, 8 | WIDE, 0, 1023);
    set_obj(gba, 2, 16 | WIDE | AFFINE, 0, 511);
    CHECK_TEXT(ROW(0, 0, 16), "........11111111");
    CHECK_TEXT(ROW(0, 8, 16), "11111111........");
    CHECK_TEXT(ROW(0, 16, 16), "........11111111");
}

static void the_last_8bpp_tile_wraps(Context *context) {
    Gba *gba = gba_new(context);
    fill_tiles(gba, 1023, 1, 1);
    fill_tiles(gba, 0, 1, 2);
    set_obj(gba, 0, DEEP, 0, 1023);
    CHECK_TEXT(COLUMN(0, 0, 8), "11112222");
}

static void a_clear_texel_lifts_the_colour_under_it(Context *context) {
    Gba *gba = gba_new(context);
    fill_tiles(gba, 513, 1, 1);
    fill_tiles(gba, 514, 1, 2);
    set_obj(gba, 0, 0, 0, 513 | 3 * PRIORITY);
    set_obj(gba, 2, 0, 0, 514 | PRIORITY);
    CHECK_INT(pixel(gba, 0, 0), 2);
    set_obj(gba, 1, 0, 0, 512);
    CHECK_INT(pixel(gba, 0, 0), 1);
    set_obj(gba, 1, WINDOW, 0, 512);
    CHECK_INT(pixel(gba, 0, 0), 1);
    set_obj(gba, 1, WINDOW, 0, 514);
    CHECK_INT(pixel(gba, 0, 0), 2);

    gba->scene.mode.video_mode = 3;
    fill_tiles(gba, 1, 1, 5);
    set_obj(gba, 1, 0, 0, 1);
    CHECK_INT(pixel(gba, 0, 0), 1);
}

static void samples_outside_the_texture_lift_nothing(Context *context) {
    Gba *gba = gba_new(context);
    fill_tiles(gba, 4, 4, 1);
    fill_tiles(gba, 8, 4, 2);
    set_obj(gba, 0, 0, SIZE_16, 4 | 3 * PRIORITY);
    set_obj(gba, 1, AFFINE | DOUBLE, 0, 0);
    set_obj(gba, 2, 0, SIZE_16, 8 | PRIORITY);
    CHECK_TEXT(ROW(0, 8, 16), "2222111111112222");
}

static Gba *blending(Context *context, int top, int under, int eva, int evb) {
    Gba *gba = gba_new(context);
    fill_tiles(gba, 1, 1, 1);
    store(gba->palette + 2, top);
    gba->scene.backdrop = (RasterPixel)(RASTER_OPAQUE | under);
    gba->scene.blends = true;
    gba->scene.blend_obj = eva;
    gba->scene.blend_under = evb;
    set_obj(gba, 0, BLEND, 0, 1 | 3 * PRIORITY);
    return gba;
}

static void blends_round_down_and_saturate(Context *context) {
    CHECK_INT(pixel(blending(context, 31, 2 << 5, 7, 9), 0, 0), 13 | 1 << 5);
    CHECK_INT(pixel(blending(context, 20, 20, 16, 16), 0, 0), 31);
    CHECK_INT(pixel(blending(context, 10, 3, 31, 31), 0, 0), 13);
}

static void only_the_colours_owner_decides_blending(Context *context) {
    Gba *gba = blending(context, 16, 0, 8, 8);
    set_obj(gba, 1, 0, 0, 0);
    CHECK_INT(pixel(gba, 0, 0), 8);
    set_obj(gba, 0, 0, 0, 1 | 3 * PRIORITY);
    set_obj(gba, 1, BLEND, 0, 0);
    CHECK_INT(pixel(gba, 0, 0), 16);
}

static void mosaic_follows_the_screens_grid(Context *context) {
    Gba *gba = gba_new(context);
    fill_ramps(gba);
    gba->scene.mosaic = (Size){3, 3};
    for (int affine = 0; affine <= AFFINE; affine += AFFINE) {
        set_obj(gba, 0, MOSAIC | affine, 2, 1);
        CHECK_TEXT(ROW(0, 0, 13), "..12225558...");
        set_obj(gba, 0, 2 | MOSAIC | affine, 0, 2);
        CHECK_TEXT(COLUMN(0, 0, 13), "..12225558...");
    }
}

static void mosaic_stops_at_a_plain_or_nearer_obj(Context *context) {
    Gba *gba = gba_new(context);
    fill_ramps(gba);
    gba->scene.mosaic = (Size){16, 1};
    set_obj(gba, 0, MOSAIC, 0, 1 | PRIORITY);
    set_obj(gba, 1, MOSAIC, 8 | FLIP_X, 1 | 2 * PRIORITY);
    CHECK_TEXT(ROW(0, 0, 16), "1111111111111111");
    set_obj(gba, 1, MOSAIC, 8 | FLIP_X, 1);
    CHECK_TEXT(ROW(0, 0, 16), "1111111188888888");
    set_obj(gba, 1, 0, 8 | FLIP_X, 1 | PRIORITY);
    CHECK_TEXT(ROW(0, 0, 16), "1111111187654321");
}

static void windows_ignore_mosaic(Context *context) {
    Gba *gba = gba_new(context);
    fill_tiles(gba, 1, 1, 1);
    gba->vram[64] = 0x01;
    gba->scene.mosaic = (Size){4, 4};
    gba->scene.window_hides_objs = true;
    set_obj(gba, 0, WINDOW | MOSAIC, 0, 2);
    set_obj(gba, 1, 0, 0, 1);
    CHECK_INT(pixel(gba, 0, 0), CLEAR);
    CHECK_INT(drawn_in(gba, whole_screen), 63);
}

/* The width that is drawn of a 64-wide OBJ after `fillers` off-screen ones and `skipped` entries.
 */
static int width_after(Context *context, int fillers, int skipped, int attr0, bool hblank_free) {
    Gba *gba = gba_new(context);
    fill_tiles(gba, 0, 64, 1);
    gba->scene.hblank_free = hblank_free;
    for (int i = 0; i < fillers; i++) {
        set_obj(gba, i, 0, 300 | SIZE_64, 0);
    }
    set_obj(gba, fillers + skipped, attr0, SIZE_64, 0);
    return drawn_in(gba, (Rect){0, 0, 240, 1});
}

static void a_line_ends_when_its_cycles_do(Context *context) {
    CHECK_INT(width_after(context, 17, 0, 0, false), 64);
    CHECK_INT(width_after(context, 18, 0, 0, false), 1210 - 18 * 64);
    CHECK_INT(width_after(context, 18, 5, 0, false), 1210 - 18 * 64 - 5 * 2);
    CHECK_INT(width_after(context, 19, 0, 0, false), 0);
    CHECK_INT(width_after(context, 18, 0, AFFINE, false), (1210 - 18 * 64 - 10) / 2);
    CHECK_INT(width_after(context, 14, 0, 0, true), 954 - 14 * 64);
}

static void prohibited_entries_draw_nothing(Context *context) {
    Gba *gba = gba_new(context);
    fill_tiles(gba, 0, 64, 1);
    set_obj(gba, 0, 3 * WIDE, 0, 0);
    set_obj(gba, 1, BLEND | WINDOW, 0, 0);
    CHECK_INT(drawn_in(gba, whole_screen), 0);
}

int main(void) {
    return RUN_TESTS(
        TEST(draws_the_frog), TEST(finds_tiles_in_both_mappings),
        TEST(a_tall_box_shows_at_one_edge_only), TEST(bitmap_modes_judge_each_fetch),
        TEST(the_last_8bpp_tile_wraps), TEST(a_clear_texel_lifts_the_colour_under_it),
        TEST(samples_outside_the_texture_lift_nothing), TEST(blends_round_down_and_saturate),
        TEST(only_the_colours_owner_decides_blending), TEST(mosaic_follows_the_screens_grid),
        TEST(mosaic_stops_at_a_plain_or_nearer_obj), TEST(windows_ignore_mosaic),
        TEST(a_line_ends_when_its_cycles_do), TEST(prohibited_entries_draw_nothing));
}
