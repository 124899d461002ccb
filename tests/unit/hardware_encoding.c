/* Known bytes for each hardware format. */
#include <string.h>

#include "hw/encode.h"
#include "support/check.h"

static Bytes tile_bytes(Context *context, Console console, int bpp, const char *digits) {
    uint8_t slots[64];
    for (int i = 0; i < 64; i++) {
        slots[i] = (uint8_t)(digits[i / 8 * 9 + i % 8] - '0');
    }
    uint8_t *out = ARENA_NEW(context->arena, uint8_t, 8 * bpp);
    encode_tile(target_get(console, 8), bpp, slots, 8, out);
    return (Bytes){out, (size_t)(8 * bpp)};
}

static Bytes obj_bytes(Context *context, Console console, ObjStyle style, Obj obj) {
    Buffer out = {.arena = context->arena};
    encode_obj(target_get(console, 8), &style, &obj, &out);
    return buffer_bytes(&out);
}

static const char frog[] =
    "00000000 00000000 00001110 01121131 11111111 12211120 11120010 01111011";

static void encodes_the_frog(Context *context) {
    CHECK_HEX(tile_bytes(context, CONSOLE_GBA, 4, frog),
              "00000000 00000000 00001101 10211113 11111111 21121102 11210001 10110111");
    CHECK_HEX(tile_bytes(context, CONSOLE_GB, 2, frog), "0000 0000 0e00 6f12 ff00 9c62 e210 7b00");
    CHECK_HEX(((Bytes){tile_bytes(context, CONSOLE_GBA, 8, frog).data + 24, 8}),
              "00 01 01 02 01 01 03 01");
    CHECK_HEX(obj_bytes(context, CONSOLE_GBA, (ObjStyle){.bpp = 4},
                        (Obj){.x = 128, .y = 64, .size = {8, 8}, .tile = 1}),
              "4000 8000 0100 0000");
}

static void sets_every_gba_attribute(Context *context) {
    Obj obj = {.x = -1, .y = -2, .size = {32, 64}, .tile = 1023, .bank = 15, .flip_x = true};
    ObjStyle style = {.bpp = 4, .priority = 2, .mode = OBJ_BLEND, .mosaic = true};
    CHECK_HEX(obj_bytes(context, CONSOLE_GBA, style, obj), "fe94 ffd1 fffb 0000");
    obj = (Obj){.size = {32, 8}, .tile = 6, .bank = 3};
    style = (ObjStyle){.bpp = 8, .mode = OBJ_WINDOW, .affine = AFFINE_DOUBLE};
    CHECK_HEX(obj_bytes(context, CONSOLE_GBA, style, obj), "006b 0040 0600 0000");
    CHECK_INT(obj_line_cycles(&style, obj.size), 138);
}

static void sets_every_gameboy_flag(Context *context) {
    Obj obj = {.x = -8, .y = 3, .size = {8, 8}, .tile = 258, .bank = 5, .flip_y = true};
    CHECK_HEX(obj_bytes(context, CONSOLE_GBC, (ObjStyle){.behind_bg = true}, obj), "03 f8 02 cd");
    obj = (Obj){.size = {8, 8}, .tile = 255, .bank = 1, .flip_x = true};
    CHECK_HEX(obj_bytes(context, CONSOLE_GB, (ObjStyle){.bpp = 2}, obj), "00 00 ff 30");
}

static void encodes_palettes(Context *context) {
    Buffer out = {.arena = context->arena};
    encode_banks(target_get(CONSOLE_GBC, 8), (const Rgb555[]){0, 0x03E0, 0x0300, 0x7FFF}, 1, &out);
    const Rgb555 shades[] = {0, shade_color(0), shade_color(1), shade_color(3)};
    encode_banks(target_get(CONSOLE_GB, 8), shades, 1, &out);
    CHECK_HEX(buffer_bytes(&out), "0000 e003 0003 ff7f d0");
}

int main(void) {
    return RUN_TESTS(TEST(encodes_the_frog), TEST(sets_every_gba_attribute),
                     TEST(sets_every_gameboy_flag), TEST(encodes_palettes));
}
