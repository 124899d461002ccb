/* It is machine code, so that one text serves both assemblers, and it runs at any address.
 *
 * HL is the stream, DE the output, BC a count, and the top of the stack minus the last distance. A
 * holds the unread bits above a 1 that marks their end; the format only ever runs out of them
 * before a number's stop bit. Each byte is copied within the 20 cycles that are left for VRAM once
 * the LCD has been seen in mode 0 or 1. */
#include "emit/unpacker.h"

/* verify/read_unpacker.c knows its checksum, and tests/suites/gameboy_zx0.py runs it. */
static const struct {
    int size;
    uint8_t bytes[3];
    const char *text;
} CODE[] = {
    {1, {0x60}, "ld h, b"},
    {1, {0x69}, "ld l, c"},
    {3, {0x01, 0xFF, 0xFF}, "ld bc, -1"},
    {1, {0xC5}, "push bc"},
    {2, {0x3E, 0x80}, "ld a, $80"},
    {3, {0x01, 0x01, 0x00}, ".literals: ld bc, 1"},
    {1, {0x87}, ".count: add a, a"},
    {2, {0x20, 0x02}, "jr nz, .hasCountBit"},
    {1, {0x2A}, "ld a, [hl+]"},
    {1, {0x17}, "rla"},
    {2, {0x38, 0x07}, ".hasCountBit: jr c, .counted"},
    {1, {0x87}, "add a, a"},
    {2, {0xCB, 0x11}, "rl c"},
    {2, {0xCB, 0x10}, "rl b"},
    {2, {0x18, 0xF2}, "jr .count"},
    {1, {0xF5}, ".counted: push af"},
    {1, {0x0B}, "dec bc"},
    {1, {0x04}, "inc b"},
    {1, {0x0C}, "inc c"},
    {2, {0xF0, 0x41}, ".literal: ldh a, [$FF41]"},
    {2, {0xE6, 0x02}, "and 2"},
    {2, {0x20, 0xFA}, "jr nz, .literal"},
    {1, {0x2A}, "ld a, [hl+]"},
    {1, {0x12}, "ld [de], a"},
    {1, {0x13}, "inc de"},
    {1, {0x0D}, "dec c"},
    {2, {0x20, 0xF4}, "jr nz, .literal"},
    {1, {0x05}, "dec b"},
    {2, {0x20, 0xF1}, "jr nz, .literal"},
    {1, {0xF1}, "pop af"},
    {1, {0x87}, "add a, a"},
    {2, {0x38, 0x2E}, "jr c, .newDistance"},
    {1, {0x0C}, "inc c"},
    {1, {0x87}, ".repeatLength: add a, a"},
    {2, {0x20, 0x02}, "jr nz, .hasRepeatBit"},
    {1, {0x2A}, "ld a, [hl+]"},
    {1, {0x17}, "rla"},
    {2, {0x38, 0x07}, ".hasRepeatBit: jr c, .shortByOne"},
    {1, {0x87}, "add a, a"},
    {2, {0xCB, 0x11}, "rl c"},
    {2, {0xCB, 0x10}, "rl b"},
    {2, {0x18, 0xF2}, "jr .repeatLength"},
    {1, {0x0B}, ".shortByOne: dec bc"},
    {1, {0xF5}, ".match: push af"},
    {1, {0xE5}, "push hl"},
    {2, {0xF8, 0x04}, "ld hl, sp + 4"},
    {1, {0x2A}, "ld a, [hl+]"},
    {1, {0x66}, "ld h, [hl]"},
    {1, {0x6F}, "ld l, a"},
    {1, {0x19}, "add hl, de"},
    {1, {0x04}, "inc b"},
    {1, {0x0C}, "inc c"},
    {2, {0xF0, 0x41}, ".copy: ldh a, [$FF41]"},
    {2, {0xE6, 0x02}, "and 2"},
    {2, {0x20, 0xFA}, "jr nz, .copy"},
    {1, {0x2A}, "ld a, [hl+]"},
    {1, {0x12}, "ld [de], a"},
    {1, {0x13}, "inc de"},
    {1, {0x0D}, "dec c"},
    {2, {0x20, 0xF4}, "jr nz, .copy"},
    {1, {0x05}, "dec b"},
    {2, {0x20, 0xF1}, "jr nz, .copy"},
    {1, {0xE1}, "pop hl"},
    {1, {0xF1}, "pop af"},
    {1, {0x87}, "add a, a"},
    {2, {0x30, 0xAA}, "jr nc, .literals"},
    {1, {0xC1}, ".newDistance: pop bc"},
    {2, {0x0E, 0xFE}, "ld c, $FE"},
    {1, {0x87}, ".high: add a, a"},
    {2, {0x20, 0x02}, "jr nz, .hasHighBit"},
    {1, {0x2A}, "ld a, [hl+]"},
    {1, {0x17}, "rla"},
    {2, {0x38, 0x05}, ".hasHighBit: jr c, .low"},
    {1, {0x87}, "add a, a"},
    {2, {0xCB, 0x11}, "rl c"},
    {2, {0x18, 0xF4}, "jr .high"},
    {1, {0x0C}, ".low: inc c"},
    {1, {0xC8}, "ret z"},
    {1, {0x41}, "ld b, c"},
    {1, {0x4E}, "ld c, [hl]"},
    {1, {0x23}, "inc hl"},
    {2, {0xCB, 0x18}, "rr b"},
    {2, {0xCB, 0x19}, "rr c"},
    {1, {0xC5}, "push bc"},
    {3, {0x01, 0x01, 0x00}, "ld bc, 1"},
    {2, {0x38, 0xC4}, ".hasLengthBit: jr c, .match"},
    {1, {0x87}, "add a, a"},
    {2, {0xCB, 0x11}, "rl c"},
    {2, {0xCB, 0x10}, "rl b"},
    {1, {0x87}, "add a, a"},
    {2, {0x20, 0xF6}, "jr nz, .hasLengthBit"},
    {1, {0x2A}, "ld a, [hl+]"},
    {1, {0x17}, "rla"},
    {2, {0x18, 0xF2}, "jr .hasLengthBit"},
};

static void add_code(Buffer *out, const char *start, const char *hex, const char *comment) {
    for (int i = 0; i < COUNT_OF(CODE); i++) {
        for (int n = 0; n < CODE[i].size; n++) {
            buffer_format(out, "%s%s%02X", n ? ", " : start, hex, CODE[i].bytes[n]);
        }
        buffer_format(out, "%s %s\n", comment, CODE[i].text);
    }
}

/* An array in the source is a function in the header; the linker sees only the name. Casting the
 * array would be plainer, but SDCC 4.2 then drops the call's arguments. */
void unpacker_add_to_gbdk(GbdkWriter *writer, const Scope *sheet) {
    const char *name = scope_claim(sheet, "unpack");
    buffer_format(&writer->header, "void %s(uint8_t *to, const uint8_t *stream) __sdcccall(1);\n",
                  name);
    buffer_format(&writer->source, "\nconst uint8_t %s[] = {\n", name);
    add_code(&writer->source, "    ", "0x", ", //");
    gbdk_close_array(writer);
}

void unpacker_add_to_rgbds(Buffer *data, const Scope *sheet) {
    buffer_format(data, "%s:: ; call it with a stream in BC and its destination in DE\n",
                  scope_claim(sheet, "unpack"));
    add_code(data, "    db ", "$", " ;");
}

const char *unpacker_name(Arena *arena, const char *suffix, Compression compression) {
    return compression == COMPRESSION_ZX0 ? text_format(arena, "%s_zx0", suffix) : suffix;
}
