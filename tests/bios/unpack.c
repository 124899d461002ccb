/* Each encoder's streams, unpacked into VRAM by a ROM that makes the BIOS call. */
#include "compress/compress.h"
#include "compress/huffman.h"
#include "compress/lz77.h"
#include "compress/rle.h"
#include "emulator/emulator.h"
#include "support/check.h"
#include "support/sample_data.h"

enum { VRAM = 0x06000000, STREAM_OFFSET = 0x100, JUNK = 0x5a };
enum { CALL_LZ77_VRAM = 0x12, CALL_HUFFMAN = 0x13, CALL_RLE_VRAM = 0x15 };

static void check_unpacks(Arena *parent, uint32_t call, Bytes stream, Bytes data) {
    Arena *arena = arena_child(parent);
    Buffer rom = {.arena = arena};
    buffer_add_le32(&rom, 0xE28F0000 + STREAM_OFFSET - 8); /* adr r0, stream */
    buffer_add_le32(&rom, 0xE3A01406);                     /* mov r1, #VRAM */
    buffer_add_le32(&rom, 0xEF000000 | call << 16);        /* swi call */
    buffer_add_le32(&rom, 0xEAFFFFFE);                     /* b . */
    buffer_align(&rom, STREAM_OFFSET);
    buffer_add(&rom, stream.data, stream.size);
    Emulator *emulator = emulator_boot(arena, CONSOLE_GBA, buffer_bytes(&rom));

    /* Junk shows a match that reads too early, and a word beyond the end shows an overrun. */
    uint32_t size = (uint32_t)data.size;
    for (uint32_t at = 0; at < size + 4; at += 2) {
        emulator_write(emulator, VRAM + at, 2, JUNK * 0x0101);
    }
    emulator_run_frame(emulator);
    int wrong_bytes = 0;
    for (uint32_t at = 0; at < size + 4; at++) {
        wrong_bytes += emulator_read(emulator, VRAM + at, 1) != (at < size ? data.data[at] : JUNK);
    }
    CHECK_INT(wrong_bytes, 0);
    arena_free(arena);
}

static void every_format_unpacks_into_vram(Context *context) {
    Arena *arena = context->arena;
    for (int seed = 0; seed < 16; seed++) {
        check_about("seed %d", seed);
        Random random = {(uint64_t)seed};
        Bytes data = sample_data(arena, &random, seed == 0 ? 32768 : 32 * (seed * seed));
        check_unpacks(arena, CALL_LZ77_VRAM, compress_lz77(arena, data), data);
        check_unpacks(arena, CALL_RLE_VRAM, compress_rle(arena, data), data);
        check_unpacks(arena, CALL_HUFFMAN, compress_huffman(arena, data), data);
    }
}

static void full_huffman_trees_unpack(Context *context) {
    for (int seed = 0; seed < 8; seed++) {
        check_about("seed %d", seed);
        Random random = {(uint64_t)seed};
        Bytes data = sample_alphabet(context->arena, &random);
        Bytes stream = compress_huffman(context->arena, data);
        CHECK_INT(stream.data[0], 0x28);
        check_unpacks(context->arena, CALL_HUFFMAN, stream, data);
    }
}

int main(void) {
    return RUN_TESTS(TEST(every_format_unpacks_into_vram), TEST(full_huffman_trees_unpack));
}
