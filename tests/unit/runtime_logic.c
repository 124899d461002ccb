/* The parts of the console runtime that touch no hardware, run here under the sanitizers. */
#include <math.h>
#include <stdlib.h>

#include "gbaspr/runtime.h"
#include "support/check.h"

enum { ONCE, FROM_STEP_1, SINGLE };
enum { TICKS_WATCHED = 12 };

static const GbasprObj OBJ = {.width = 8, .height = 8};
static const GbasprBox BOXES[] = {{-3, -20, 10, 4}, {0, 0, 0, 0}};
static const GbasprFrame FRAMES[] = {{.objs = &OBJ, .obj_count = 1, .advance = 5, .boxes = BOXES},
                                     {.objs = &OBJ, .obj_count = 1, .advance = 6},
                                     {.objs = &OBJ, .obj_count = 1, .advance = 7},
                                     {.objs = &OBJ, .obj_count = 1, .advance = 9}};
static const GbasprStep STEPS[] = {{3, 2, 0}, {1, 1, -7}, {2, 3, 9}};
static const GbasprAnimation ANIMATIONS[] = {
    [ONCE] = {STEPS, 3, GBASPR_NO_LOOP}, [FROM_STEP_1] = {STEPS, 3, 1}, [SINGLE] = {STEPS, 1, 0}};
static const GbasprCharRun RUNS[] = {{'a', 2, 0}, {0xE9, 1, 3}, {0x2605, 1, 2}, {0x1F98A, 1, 1}};
static const GbasprPalette PALETTE = {0};
static const GbasprSprite SPRITE = {.frames = FRAMES,
                                    .animations = ANIMATIONS,
                                    .palette = &PALETTE,
                                    .char_runs = RUNS,
                                    .char_run_count = COUNT_OF(RUNS),
                                    .height = 11};

/* Each refresh's frame, with `.` once the actor is done and `|` where a step begins. */
static const char *watch(Context *context, int animation) {
    GbasprActor actor = gbaspr_actor(&SPRITE);
    Buffer out = {.arena = context->arena};
    for (int tick = 0; tick < TICKS_WATCHED; tick++) {
        gbaspr_play(&actor, animation);
        buffer_format(&out, "%d%s", (int)(actor.frame - FRAMES), gbaspr_done(&actor) ? "." : "");
        buffer_add_text(&out, gbaspr_tick(&actor) ? "|" : "");
    }
    return buffer_text(&out);
}

static void animations_keep_time_and_loop_points(Context *context) {
    CHECK_TEXT(watch(context, ONCE), "33|1|2222.2.2.2.2.2.");
    CHECK_TEXT(watch(context, FROM_STEP_1), "33|1|222|1|222|1|2");
    CHECK_TEXT(watch(context, SINGLE), "33|33|33|33|33|33|");
}

static void restart_and_show_interrupt_an_animation(Context *context) {
    (void)context;
    GbasprActor actor = gbaspr_actor(&SPRITE);
    CHECK(gbaspr_done(&actor) && !gbaspr_tick(&actor) && gbaspr_value(&actor) == 0);
    gbaspr_play(&actor, ONCE);
    gbaspr_tick(&actor);
    gbaspr_tick(&actor);
    CHECK_INT(gbaspr_value(&actor), -7);
    gbaspr_restart(&actor, ONCE);
    CHECK(actor.frame == &FRAMES[3] && !gbaspr_tick(&actor));
    gbaspr_show(&actor, 2);
    CHECK(!gbaspr_tick(&actor) && actor.frame == &FRAMES[2]);
}

static void boxes_flip_with_the_actor(Context *context) {
    (void)context;
    GbasprActor actor = gbaspr_actor(&SPRITE);
    GbasprRect plain = gbaspr_box(&actor, 0, 100000, 50);
    CHECK(plain.x == 99997 && plain.y == 30 && plain.width == 10 && plain.height == 4);
    actor.flip = GBASPR_FLIP_X | GBASPR_FLIP_Y;
    GbasprRect flipped = gbaspr_box(&actor, 0, 100000, 50);
    CHECK(flipped.x == 99993 && flipped.y == 66);

    CHECK(gbaspr_overlap(plain, (GbasprRect){100006, 33, 1, 1}));
    CHECK(!gbaspr_overlap(plain, (GbasprRect){100007, 33, 1, 1}));
    CHECK(!gbaspr_overlap(plain, (GbasprRect){100006, 34, 1, 1}));
    CHECK(!gbaspr_overlap(plain, gbaspr_box(&actor, 1, 100000, 32)));
}

static void points_flip_with_the_actor(Context *context) {
    static const GbasprPoint hand[] = {{0, 0, 0}, {0, 0, 0}, {7, -12, 1}, {0, 0, 0}};
    (void)context;
    GbasprActor actor = gbaspr_actor(&SPRITE);
    GbasprPosition none = gbaspr_point(&actor, hand, 100000, 50);
    CHECK(!none.is_set && none.x == 100000 && none.y == 50);
    gbaspr_show(&actor, 2);
    GbasprPosition plain = gbaspr_point(&actor, hand, 100000, 50);
    CHECK(plain.is_set && plain.x == 100007 && plain.y == 38);
    actor.flip = GBASPR_FLIP_X;
    GbasprPosition mirrored = gbaspr_point(&actor, hand, 100000, 50);
    CHECK(mirrored.x == 99993 && mirrored.y == 38);
    actor.flip = GBASPR_FLIP_Y;
    CHECK_INT(gbaspr_point(&actor, hand, 100000, 50).y, 62);
}

static void text_is_utf8(Context *context) {
    (void)context;
    GbasprActor font = gbaspr_actor(&SPRITE);
    CHECK_INT(gbaspr_text_width(&font, "b\xc3\xa9\xe2\x98\x85\xf0\x9f\xa6\x8a\nbbb"),
              6 + 9 + 7 + 6);
    CHECK_INT(gbaspr_text_width(&font, "c\xe2\x98"), 5 + 5);

    GbasprEntry shadow[4] = {0};
    GbasprOam oam = gbaspr_begin(shadow, 0, 3);
    CHECK_INT(gbaspr_draw_text(&oam, &font, 20, 30, "b a\nab"), 3);
    CHECK_INT(shadow[1].attr01, 31 << 16 | 30);
    CHECK_INT(shadow[2].attr01, 20 << 16 | 41);
    CHECK_INT(shadow[3].attr01, 0);
}

static void decimals_equal_printf(Context *context) {
    char text[11];
    for (int shift = 0; shift <= 32; shift++) {
        for (int digits = 0; digits <= 10; digits++) {
            uint32_t value = (uint32_t)((uint64_t)UINT32_MAX >> shift);
            CHECK_TEXT(gbaspr_decimal(text, value, digits),
                       text_format(context->arena, "%0*lu", digits, (unsigned long)value));
        }
    }
    CHECK_TEXT(gbaspr_decimal(text, 1000000000, 99), "1000000000");
}

static void matrices_are_rounded_from_the_true_ones(Context *context) {
    (void)context;
    double worst = 0;
    for (int angle = -0x10000; angle <= 0x10000; angle += 16) {
        GbasprMatrix matrix = gbaspr_rotation(0, angle);
        double radians = angle * acos(-1) / 0x8000;
        worst = fmax(worst, fabs(matrix.pa - 256 * cos(radians)));
        worst = fmax(worst, fabs(matrix.pc - 256 * sin(radians)));
    }
    CHECK(worst < 0.6);

    worst = 0;
    for (int scale = 3; scale < 0x8000; scale += 1 + scale / 64) {
        GbasprMatrix matrix = gbaspr_rotation(0, 0);
        gbaspr_scale(&matrix, scale, -scale);
        worst = fmax(worst, fmax(fabs(matrix.pa - 65536.0 / scale), abs(matrix.pa + matrix.pd)));
    }
    CHECK(worst <= 0.5);
}

int main(void) {
    return RUN_TESTS(TEST(animations_keep_time_and_loop_points),
                     TEST(restart_and_show_interrupt_an_animation), TEST(boxes_flip_with_the_actor),
                     TEST(points_flip_with_the_actor), TEST(text_is_utf8),
                     TEST(decimals_equal_printf), TEST(matrices_are_rounded_from_the_true_ones));
}
