/* Verification's BIOS decoders, on streams that no encoder of ours wrote. */
#include <stdlib.h>

#include "support/check.h"
#include "verify/unpack.h"

static Bytes from_hex(Arena *arena, const char *hex) {
    Buffer digits = {.arena = arena};
    for (; *hex; hex += *hex == ' ' ? 1 : 2) {
        if (*hex != ' ') {
            buffer_add_u8(&digits, (unsigned)strtoul((const char[]){hex[0], hex[1], 0}, NULL, 16));
        }
    }
    /* A block of its own size, so that the sanitizer sees a read past the end. */
    uint8_t *exact = ARENA_NEW(arena, uint8_t, digits.size);
    for (size_t i = 0; i < digits.size; i++) {
        exact[i] = digits.data[i];
    }
    return (Bytes){exact, digits.size};
}

static const struct {
    const char *stream, *data;
    size_t needed; /* the stream's bytes before its padding */
} good[] = {
    {"10080000 20 aabb 3001 000000", "aabbaabb aabbaabb", 9},
    {"100a0000 00 0102030405060708 00 090a", "0102030405060708090a", 16},
    {"30060000 81 77 01 0102 000000", "77777777 0102", 9},
    {"28040000 01 c0 4142 00000060", "41424241", 12},
    /* 1 is 0, 2 is 10 and 3 is 11: the symbols 1 2 3 1 3 1 1 1, low nibble first. */
    {"24040000 03 80 01 c0 0203 0000 0000005b", "21131311", 16},
};

static const char *unpack_all(Arena *arena, Bytes stream, bool to_vram, Bytes *out) {
    size_t size = unpack_header(stream).size;
    uint8_t *data = ARENA_NEW(arena, uint8_t, size);
    *out = (Bytes){data, size};
    const char *fault = to_vram ? unpack_to_vram(stream, data) : unpack_to_wram(stream, data);
    return fault ? fault : "";
}

static void decodes_each_format_and_no_part_of_one(Context *context) {
    for (int i = 0; i < COUNT_OF(good); i++) {
        check_about("%s", good[i].stream);
        Bytes stream = from_hex(context->arena, good[i].stream), data;
        CHECK_TEXT(unpack_all(context->arena, stream, true, &data), "");
        CHECK_HEX(data, good[i].data);
        for (stream.size = 4; stream.size < good[i].needed; stream.size++) {
            CHECK_TEXT(unpack_all(context->arena, stream, true, &data), "it ends early");
        }
    }
}

static void refuses_what_the_bios_would_get_wrong(Context *context) {
    static const struct {
        const char *stream, *fault;
        bool fine_in_wram;
    } bad[] = {
        {"10040000 40 aa 0000", "a match at distance 1 reads a byte that has not reached VRAM yet",
         true},
        {"30030000 80 aa", "its size is not a whole number of the BIOS's stores to VRAM", true},
        {"28020000 01 c0 4142 00000060",
         "its size is not a whole number of the BIOS's stores to VRAM", true},
        {"10040000 40 aa 0001", "a match reaches back before the start", false},
        {"10040000 20 aabb 0001", "it writes past its declared size", false},
        {"30020000 80 aa", "it writes past its declared size", false},
        {"28040000 02 c0 4142 0000 00000060", "its Huffman bits do not start on a word", false},
        {"28040000 01 c1 4142 00000060", "a Huffman node points outside the tree", false},
        {"24040000 01 c0 4102 00000060", "a Huffman symbol is wider than four bits", false},
        {"11040000 00 01020304", "it does not start with a BIOS header", false},
        {"1004", "it does not start with a BIOS header", false},
    };
    for (int i = 0; i < COUNT_OF(bad); i++) {
        check_about("%s", bad[i].stream);
        Bytes stream = from_hex(context->arena, bad[i].stream), data;
        CHECK_TEXT(unpack_all(context->arena, stream, true, &data), bad[i].fault);
        CHECK_TEXT(unpack_all(context->arena, stream, false, &data),
                   bad[i].fine_in_wram ? "" : bad[i].fault);
    }
}

int main(void) {
    return RUN_TESTS(TEST(decodes_each_format_and_no_part_of_one),
                     TEST(refuses_what_the_bios_would_get_wrong));
}
