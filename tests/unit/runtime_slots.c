/* The runtime's slots, and the checks of a debug build. */
#include <setjmp.h>

static jmp_buf on_failure;
static const char *failure;

#define GBASPR_DEBUG
#define GBASPR_FAIL(message) (failure = (message), longjmp(on_failure, 1))
#include "gbaspr/runtime.h"

#include "base/random.h"
#include "support/check.h"

enum { SLOTS = 128, SLOT_TILES = 4 };

static const GbasprObj OBJS[] = {{.width = 8, .height = 8}, {.x = 8, .width = 8, .height = 8}};
static const GbasprBox BOX = {0, 0, 1, 1};
static const GbasprUpload UPLOAD = {0};
static const GbasprFrame FRAME = {.objs = OBJS,
                                  .obj_count = 2,
                                  .boxes = &BOX,
                                  .uploads = &UPLOAD,
                                  .upload_count = 1,
                                  .safe_width = 200,
                                  .safe_height = 100};
static const GbasprStep STEP = {0, 1, 0};
static const GbasprAnimation ANIMATIONS[] = {{&STEP, 1, 0}, {&STEP, 1, GBASPR_NO_LOOP}};
static const GbasprPalette PALETTE = {0};
static const GbasprCharRun RUN = {'a', 1, 0};
static const GbasprSprite RESIDENT = {.frames = &FRAME,
                                      .animations = ANIMATIONS,
                                      .palette = &PALETTE,
                                      .char_runs = &RUN,
                                      .frame_count = 1,
                                      .animation_count = 2,
                                      .char_run_count = 1,
                                      .box_count = 1,
                                      .affine = 0x100};

static GbasprSprite streamed_sprite(Arena *arena, int count) {
    uint16_t *tiles = ARENA_NEW(arena, uint16_t, count);
    for (int i = 0; i < count; i++) {
        tiles[i] = (uint16_t)(SLOT_TILES * i);
    }
    GbasprSprite sprite = RESIDENT;
    sprite.instances = tiles;
    sprite.instance_count = (uint16_t)count;
    return sprite;
}

static void take_and_give_back_at_random(const GbasprSprite *sprite, int count) {
    GbasprSlots slots = gbaspr_slots(sprite, count);
    GbasprActor actors[SLOTS + 1];
    bool in_use[SLOTS + 1] = {0};
    Random random = {(uint64_t)count};
    int refusals = 0;
    for (int step = 0; step < 3000; step++) {
        int first_free = 0, used = 0, other = random_below(&random, count);
        for (int i = count; i >= 0; i--) {
            first_free = in_use[i] ? first_free : i;
            used += in_use[i];
        }
        CHECK_INT(slots.used, used);
        if (in_use[other] && random_below(&random, 3) == 0) {
            gbaspr_give_back(&slots, &actors[other]);
            gbaspr_give_back(&slots, &actors[other]);
            in_use[other] = false;
        } else if (gbaspr_take(&slots, &actors[first_free])) {
            CHECK(used < count);
            CHECK_INT(actors[first_free].tile, sprite->instances ? SLOT_TILES * first_free : 0);
            in_use[first_free] = true;
        } else {
            refusals += CHECK_INT(used, count);
        }
    }
    CHECK(refusals > 0);
}

static void either_storage_gives_the_first_free_slot_up_to_the_count(Context *context) {
    GbasprSprite streamed = streamed_sprite(context->arena, SLOTS);
    for (int count = 1; count <= SLOTS; count = count < 33 ? count + 16 : 2 * count - 2) {
        take_and_give_back_at_random(&streamed, count);
        take_and_give_back_at_random(&RESIDENT, count);
    }
    take_and_give_back_at_random(&streamed, SLOTS);
}

/* On this machine, streaming anything would trap. */
static void an_actor_that_was_given_back_does_nothing(Context *context) {
    GbasprSprite sprite = streamed_sprite(context->arena, 1);
    GbasprSlots slots = gbaspr_slots(&sprite, 1);
    GbasprActor actor = {0};
    GbasprEntry shadow[4];
    GbasprOam oam = gbaspr_begin(shadow, 0, 4);
    GbasprMatrix matrix = gbaspr_rotation(0, 0);
    if (CHECK(gbaspr_take(&slots, &actor))) {
        gbaspr_play(&actor, 0);
        gbaspr_give_back(&slots, &actor);
        gbaspr_stream(&actor);
        CHECK(!gbaspr_tick(&actor) && gbaspr_playing(&actor) == -1);
        CHECK_INT(gbaspr_draw(&oam, &actor, 9, 9) + gbaspr_draw_affine(&oam, &actor, 9, 9, &matrix),
                  0);
    }
}

static void an_actor_tells_its_animation(Context *context) {
    (void)context;
    GbasprActor actor = gbaspr_actor(&RESIDENT);
    CHECK_INT(gbaspr_playing(&actor), -1);
    gbaspr_play(&actor, 1);
    gbaspr_tick(&actor);
    CHECK(gbaspr_done(&actor) && gbaspr_playing(&actor) == 1);
    gbaspr_play(&actor, 0);
    CHECK_INT(gbaspr_playing(&actor), 0);
    gbaspr_show(&actor, 0);
    CHECK_INT(gbaspr_playing(&actor), -1);
}

static const char *const MISTAKES[] = {"there is no such animation",
                                       "there is no such animation",
                                       "there is no such frame",
                                       "there is no such box",
                                       "there is no such matrix",
                                       "OAM has 128 entries",
                                       "OAM is full",
                                       "OAM is full",
                                       "OAM is full",
                                       "a font is a resident sprite with `chars`",
                                       "the sprite has fewer `instances` than its slots' count",
                                       "the actor was not taken from these slots",
                                       "the actor has been given back"};

static void make_mistake(int number, const GbasprSprite *streamed) {
    static GbasprEntry shadow[128];
    GbasprOam oam = gbaspr_begin(shadow, 0, 1);
    GbasprActor actor = gbaspr_actor(number < 9 ? &RESIDENT : streamed);
    GbasprMatrix matrix = gbaspr_rotation(number == 4 ? 32 : 0, 0);
    GbasprSlots slots = gbaspr_slots(streamed, number == 10 ? 2 : 1);
    switch (number) {
    case 0:
        gbaspr_play(&actor, 2);
        break;
    case 1:
        gbaspr_restart(&actor, -1);
        break;
    case 2:
        gbaspr_show(&actor, 1);
        break;
    case 3:
        gbaspr_box(&actor, 1, 0, 0);
        break;
    case 4:
    case 6:
        gbaspr_draw_affine(&oam, &actor, 9, 9, &matrix);
        break;
    case 5:
        gbaspr_begin(shadow, 1, 128);
        break;
    case 7:
        gbaspr_draw(&oam, &actor, 9, 9);
        break;
    case 8:
    case 9:
        gbaspr_draw_text(&oam, &actor, 9, 9, "a");
        break;
    case 11:
        gbaspr_give_back(&slots, &actor);
        break;
    case 10:
    case 12:
        gbaspr_take(&slots, &actor);
        gbaspr_give_back(&slots, &actor);
        gbaspr_play(&actor, 0);
        break;
    default: /* no mistake: the OBJ that has no room is off the screen */
        gbaspr_draw(&oam, &actor, 235, 9);
    }
}

static const char *failure_of(int number, const GbasprSprite *streamed) {
    failure = "gbaspr: ";
    if (!setjmp(on_failure)) {
        make_mistake(number, streamed);
    }
    return failure + sizeof "gbaspr:";
}

static void a_debug_build_names_each_mistake(Context *context) {
    GbasprSprite streamed = streamed_sprite(context->arena, 1);
    for (int i = 0; i <= COUNT_OF(MISTAKES); i++) {
        check_about("mistake %d", i);
        CHECK_TEXT(failure_of(i, &streamed), i < COUNT_OF(MISTAKES) ? MISTAKES[i] : "");
    }
}

int main(void) {
    if (setjmp(on_failure)) {
        return 1;
    }
    return RUN_TESTS(TEST(either_storage_gives_the_first_free_slot_up_to_the_count),
                     TEST(an_actor_that_was_given_back_does_nothing),
                     TEST(an_actor_tells_its_animation), TEST(a_debug_build_names_each_mistake));
}
