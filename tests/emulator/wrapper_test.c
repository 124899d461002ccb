/* The wrapper itself: other tests trust what it reports. */
#include <stdlib.h>

#include "emulator/emulator.h"
#include "support/check.h"

static Rgb555 corner_after_two_frames(Emulator *emulator) {
    emulator_run_frame(emulator);
    emulator_run_frame(emulator);
    Size size = emulator_screen_size(emulator);
    return emulator_screen(emulator)[size.width * size.height - 1];
}

static void gba_shows_its_backdrop_and_counts_cycles(Context *context) {
    Emulator *emulator = emulator_boot(context->arena, CONSOLE_GBA, (Bytes){0});
    emulator_write(emulator, 0x04000000, 2, 0);
    emulator_write_block(emulator, 0x05000000, (Bytes){(const uint8_t[]){0x34, 0x52}, 2});
    CHECK_INT(corner_after_two_frames(emulator), 0x5234);
    CHECK_INT(emulator_read(emulator, 0x05000001, 1), 0x52);

    uint32_t before = emulator_cycles(emulator);
    emulator_run_frame(emulator);
    /* A halted CPU stops at the event after V-blank's, which is within a scanline. */
    CHECK(abs((int)(emulator_cycles(emulator) - before) - CYCLES_PER_TICK) < 1232);
}

static void byte_stores_to_video_memory_are_counted(Context *context) {
    Buffer rom = {.arena = context->arena};
    buffer_add_le32(&rom, 0xE3A00406); /* mov r0, #0x06000000 */
    buffer_add_le32(&rom, 0xE5C00000); /* strb r0, [r0] */
    buffer_add_le32(&rom, 0xE5800000); /* str r0, [r0] */
    buffer_add_le32(&rom, 0xEAFFFFFE); /* b . */
    Emulator *emulator = emulator_boot(context->arena, CONSOLE_GBA, buffer_bytes(&rom));
    emulator_run_frame(emulator);
    CHECK_INT(emulator_video_byte_stores(emulator), 1);
}

static void dmg_shades_are_our_greys(Context *context) {
    static const int greys[] = {31, 21, 10, 0};
    Emulator *emulator = emulator_boot(context->arena, CONSOLE_GB, (Bytes){0});
    for (int shade = 0; shade < COUNT_OF(greys); shade++) {
        emulator_write(emulator, 0xFF47, 1, (uint32_t)shade * 0x55);
        CHECK_INT(corner_after_two_frames(emulator), greys[shade] * 0x421);
    }
}

static void cgb_shows_colours_unchanged(Context *context) {
    Emulator *emulator = emulator_boot(context->arena, CONSOLE_GBC, (Bytes){0});
    emulator_run_frame(emulator);
    emulator_write(emulator, 0xFF68, 1, 0x80);
    emulator_write(emulator, 0xFF69, 1, 0x34);
    emulator_write(emulator, 0xFF69, 1, 0x52);
    CHECK_INT(corner_after_two_frames(emulator), 0x5234);
}

int main(void) {
    return RUN_TESTS(TEST(gba_shows_its_backdrop_and_counts_cycles),
                     TEST(byte_stores_to_video_memory_are_counted), TEST(dmg_shades_are_our_greys),
                     TEST(cgb_shows_colours_unchanged));
}
