/* The decoders, and the encoders against them. */
#include "verify/unpack.h"
#include "compress/compress.h"
#include "compress/huffman.h"
#include "compress/lz77.h"
#include "compress/rle.h"
#include "compress/zx0.h"
#include "fuzz/support/fuzz.h"
#include "verify/unpack_zx0.h"

/* A few bytes can declare 16 MiB, and clearing that much would only slow the search. */
enum { LARGEST_OUTPUT = 1 << 16, LARGEST_ROUND_TRIP = 256 };

static void require_round_trip(Arena *arena, Bytes data, Bytes stream) {
    FUZZ_REQUIRE(unpack_header(stream).size == data.size);
    uint8_t *out = ARENA_NEW(arena, uint8_t, data.size);
    FUZZ_REQUIRE(!unpack_to_vram(stream, out) && bytes_equal((Bytes){out, data.size}, data));
}

/* Any input is both a stream to unpack and data to pack. */
static void try_zx0(Arena *arena, Bytes input) {
    size_t size = 0, again = 0;
    const char *fault = unpack_zx0(input, NULL, &size);
    if (size <= LARGEST_OUTPUT) {
        FUZZ_REQUIRE(unpack_zx0(input, ARENA_NEW(arena, uint8_t, size), &again) == fault &&
                     again == size);
    }
    if (input.size > 0 && input.size <= LARGEST_ROUND_TRIP) {
        uint8_t *out = ARENA_NEW(arena, uint8_t, input.size);
        FUZZ_REQUIRE(!unpack_zx0(compress_zx0(arena, input), out, &size));
        FUZZ_REQUIRE(bytes_equal((Bytes){out, size}, input));
    }
}

bool fuzz_one(Context *context, Bytes input) {
    Arena *arena = context->arena;
    try_zx0(arena, input);
    size_t size = unpack_header(input).size;
    if (size > LARGEST_OUTPUT) {
        return true;
    }
    uint8_t *wram = ARENA_NEW(arena, uint8_t, size), *vram = ARENA_NEW(arena, uint8_t, size);
    const char *fault = unpack_to_wram(input, wram);
    Bytes data = {wram, size};
    if (!unpack_to_vram(input, vram)) {
        FUZZ_REQUIRE(!fault && bytes_equal(data, (Bytes){vram, size}));
    }
    if (fault) {
        return diag_error(context->diags, place_in_file("input"), "%s", fault);
    }
    if (size > 0 && size % 4 == 0 && size <= LARGEST_ROUND_TRIP) {
        require_round_trip(arena, data, compress_lz77(arena, data));
        require_round_trip(arena, data, compress_rle(arena, data));
        require_round_trip(arena, data, compress_huffman(arena, data));
    }
    return true;
}
