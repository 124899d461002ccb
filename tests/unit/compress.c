/* The BIOS encoders, against exhaustive searches and the verifier's own decoders. */
#include <limits.h>

#include "compress/compress.h"
#include "compress/huffman.h"
#include "compress/lz77.h"
#include "compress/rle.h"
#include "compress/stored.h"
#include "support/check.h"
#include "support/sample_data.h"
#include "verify/unpack.h"

static int stream_bytes(int body_bytes) {
    return 4 + round_up(body_bytes, 4);
}

static void check_round_trip(Arena *arena, Bytes stream, Bytes data) {
    uint8_t *out = ARENA_NEW(arena, uint8_t, data.size);
    if (CHECK_INT(unpack_header(stream).size, data.size)) {
        const char *fault =
            data.size % 4 == 0 ? unpack_to_vram(stream, out) : unpack_to_wram(stream, out);
        CHECK_TEXT(fault ? fault : "", "");
        CHECK(bytes_equal((Bytes){out, data.size}, data));
    }
}

/* Tries every length at every distance. An item costs one bit of a flag byte besides its own. */
static int fewest_lz77_bytes(Arena *arena, const uint8_t *data, int size) {
    int *bits = ARENA_NEW(arena, int, size + 1);
    for (int at = size - 1; at >= 0; at--) {
        bits[at] = 9 + bits[at + 1];
        for (int distance = 2; distance <= min_int(at, 4096); distance++) {
            for (int length = 1; length <= min_int(18, size - at) &&
                                 data[at + length - 1] == data[at + length - 1 - distance];
                 length++) {
                bits[at] = length < 3 ? bits[at] : min_int(bits[at], 17 + bits[at + length]);
            }
        }
    }
    return stream_bytes(divide_up(bits[0], 8));
}

static int fewest_rle_bytes(Arena *arena, const uint8_t *data, int size) {
    int *bytes = ARENA_NEW(arena, int, size + 1);
    for (int at = size - 1; at >= 0; at--) {
        bytes[at] = INT_MAX;
        bool is_run = true;
        for (int length = 1; length <= min_int(130, size - at); length++) {
            is_run = is_run && data[at + length - 1] == data[at];
            if (length <= 128) {
                bytes[at] = min_int(bytes[at], 1 + length + bytes[at + length]);
            }
            if (is_run && length >= 3) {
                bytes[at] = min_int(bytes[at], 2 + bytes[at + length]);
            }
        }
    }
    return stream_bytes(bytes[0]);
}

/* A code's total length is the sum of the weights merged, lightest pair first. */
static int fewest_huffman_bytes(Bytes data, int symbol_bits) {
    int weights[256] = {0}, count = 0, bits = 0;
    for (size_t bit = 0; bit < data.size * 8; bit += (size_t)symbol_bits) {
        count += weights[data.data[bit / 8] >> bit % 8 & ((1 << symbol_bits) - 1)]++ == 0;
    }
    for (int merges = 1; merges < count; merges++) {
        int sum = 0, lightest = 0;
        for (int taken = 0; taken < 2; taken++) {
            for (int i = 0; i < 256; i++) {
                lightest = weights[i] && (!weights[lightest] || weights[i] < weights[lightest])
                               ? i
                               : lightest;
            }
            sum += weights[lightest];
            weights[lightest] = 0;
        }
        weights[lightest] = sum;
        bits += sum;
    }
    bits = count == 1 ? (int)data.size * 8 / symbol_bits : bits;
    return stream_bytes(round_up(2 * max_int(count, 2), 4) + divide_up(bits, 8));
}

static void streams_are_as_the_bios_reads_them(Context *context) {
    Arena *arena = context->arena;
    CHECK_HEX(compress_lz77(arena, text_bytes("aaaaaaaa")), "10080000 20 61 61 3001 000000");
    CHECK_HEX(compress_rle(arena, text_bytes("abcccccd")), "30080000 016162 8263 0064 00");
    CHECK_HEX(compress_huffman(arena, text_bytes("\x11\x11\x11\x21")),
              "24040000 01c00201 000000fe");
    CHECK_HEX(compress_stored(arena, text_bytes("ab")), "00020000 61620000");
    CHECK_HEX(compress_lz77(arena, (Bytes){0}), "10000000");
    CHECK_HEX(compress_rle(arena, (Bytes){0}), "30000000");
}

static void lz77_and_rle_are_the_shortest_possible(Context *context) {
    for (int seed = 0; seed < 600; seed++) {
        check_about("seed %d", seed);
        Arena *arena = arena_child(context->arena);
        Random random = {(uint64_t)seed};
        int size = seed < 3 ? 9000 : random_below(&random, seed % 4 ? 80 : 600);
        Bytes data = sample_data(arena, &random, size);
        Bytes lz77 = compress_lz77(arena, data), rle = compress_rle(arena, data);
        CHECK_INT(lz77.size, fewest_lz77_bytes(arena, data.data, size));
        CHECK_INT(rle.size, fewest_rle_bytes(arena, data.data, size));
        check_round_trip(arena, lz77, data);
        check_round_trip(arena, rle, data);
        check_round_trip(arena, compress_huffman(arena, data), data);
        arena_free(arena);
    }
}

static void lz77_reaches_back_exactly_4096_bytes(Context *context) {
    for (size_t distance = 4096; distance <= 4097; distance++) {
        check_about("distance %zu", distance);
        int size = (int)distance + 1800;
        uint8_t *data = ARENA_NEW(context->arena, uint8_t, size);
        Random random = {1};
        for (size_t at = 0; at < (size_t)size; at++) {
            data[at] = at < distance ? (uint8_t)random_next(&random) : data[at - distance];
        }
        Bytes stream = compress_lz77(context->arena, (Bytes){data, (size_t)size});
        CHECK_INT(stream.size < (size_t)size, distance == 4096);
        check_round_trip(context->arena, stream, (Bytes){data, (size_t)size});
    }
}

static void huffman_takes_the_shorter_symbol_size(Context *context) {
    for (int seed = 0; seed < 100; seed++) {
        check_about("seed %d", seed);
        Random random = {(uint64_t)seed};
        Bytes data = sample_data(context->arena, &random, 4 + 4 * random_below(&random, 300));
        CHECK_INT(compress_huffman(context->arena, data).size,
                  min_int(fewest_huffman_bytes(data, 4), fewest_huffman_bytes(data, 8)));
    }
}

static void huffman_trees_of_256_leaves_fit_their_offsets(Context *context) {
    for (int seed = 0; seed < 150; seed++) {
        check_about("seed %d", seed);
        Random random = {(uint64_t)seed};
        Bytes data = sample_alphabet(context->arena, &random);
        Bytes stream = compress_huffman(context->arena, data);
        CHECK_INT(stream.data[0], 0x28);
        CHECK_INT(stream.size, fewest_huffman_bytes(data, 8));
        check_round_trip(context->arena, stream, data);
    }
}

static void large_inputs_unpack(Context *context) {
    Random random = {7};
    Bytes data = sample_data(context->arena, &random, 300000);
    check_round_trip(context->arena, compress_lz77(context->arena, data), data);
    check_round_trip(context->arena, compress_rle(context->arena, data), data);
    check_round_trip(context->arena, compress_huffman(context->arena, data), data);
}

int main(void) {
    return RUN_TESTS(
        TEST(streams_are_as_the_bios_reads_them), TEST(lz77_and_rle_are_the_shortest_possible),
        TEST(lz77_reaches_back_exactly_4096_bytes), TEST(huffman_takes_the_shorter_symbol_size),
        TEST(huffman_trees_of_256_leaves_fit_their_offsets), TEST(large_inputs_unpack));
}
