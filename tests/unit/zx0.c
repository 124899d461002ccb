/* The ZX0 encoder, against an exhaustive search and the verifier's own decoder. */
#include "compress/zx0.h"

#include "support/check.h"
#include "support/sample_data.h"
#include "verify/unpack_zx0.h"

enum { SMALL = 72, FAR = 1 << 20 };

static Bytes round_trip(Arena *arena, Bytes data) {
    Bytes stream = compress_zx0(arena, data);
    size_t size = 0;
    uint8_t *out = ARENA_NEW(arena, uint8_t, data.size);
    if (CHECK(!unpack_zx0(stream, NULL, &size)) && CHECK_INT(size, data.size)) {
        CHECK(!unpack_zx0(stream, out, &size) && bytes_equal((Bytes){out, size}, data));
    }
    return stream;
}

static int number_bits(int value) {
    return value == 1 ? 1 : 2 + number_bits(value / 2);
}

/* Every parse. The bits that the rest takes depend on the last distance, and on what came last. */
static int fewest_bytes(const uint8_t *data, int size) {
    static int after_match[SMALL + 1][SMALL], after_literals[SMALL + 1][SMALL];
    for (int at = size; at >= 0; at--) {
        int anew = at == size ? 1 + number_bits(256) : FAR;
        for (int last = 1; last < SMALL; last++) {
            after_literals[at][last] = FAR;
            for (int n = 1;
                 last <= at && at + n <= size && data[at + n - 1] == data[at + n - 1 - last]; n++) {
                int rest = after_match[at + n][last];
                after_literals[at][last] =
                    min_int(after_literals[at][last], 1 + number_bits(n) + rest);
                anew = n < 2 ? anew : min_int(anew, 9 + number_bits(n - 1) + rest);
            }
        }
        for (int last = 1; last < SMALL; last++) {
            after_literals[at][last] = min_int(after_literals[at][last], anew);
            after_match[at][last] = anew;
            for (int n = 1; at + n <= size; n++) {
                after_match[at][last] =
                    min_int(after_match[at][last],
                            1 + number_bits(n) + 8 * n + after_literals[at + n][last]);
            }
        }
    }
    return round_up(divide_up(after_match[0][1] - 1, 8), 4);
}

static void streams_are_as_the_format_has_them(Context *context) {
    CHECK_HEX(compress_zx0(context->arena, text_bytes("a")), "d5615560");
    CHECK_HEX(compress_zx0(context->arena, text_bytes("abababababab")), "3861 62fc 7555 5800");
}

static void small_data_is_close_to_the_shortest(Context *context) {
    int total = 0, fewest = 0;
    for (int seed = 0; seed < 300; seed++) {
        check_about("seed %d", seed);
        Random random = {(uint64_t)seed};
        int size = 1 + random_below(&random, SMALL);
        Bytes data = sample_data(context->arena, &random, size);
        int bytes = (int)round_trip(context->arena, data).size,
            floor = fewest_bytes(data.data, size);
        CHECK(bytes >= floor && bytes <= floor + 4);
        total += bytes;
        fewest += floor;
    }
    CHECK(100 * total <= 101 * fewest);
}

static void large_data_comes_back(Context *context) {
    for (int seed = 0; seed < 12; seed++) {
        check_about("seed %d", seed);
        Random random = {(uint64_t)seed};
        round_trip(context->arena, sample_data(context->arena, &random, seed ? 3000 : 70000));
    }
    CHECK(round_trip(context->arena, (Bytes){ARENA_NEW(context->arena, uint8_t, 70000), 70000})
              .size <= 12);
}

static void matches_reach_back_exactly_32640_bytes(Context *context) {
    enum { NOISE = 200, FARTHEST = 32640 };
    for (int distance = FARTHEST; distance <= FARTHEST + 1; distance++) {
        uint8_t *data = ARENA_NEW(context->arena, uint8_t, distance + NOISE);
        Random random = {1};
        for (int i = 0; i < NOISE; i++) {
            data[i] = data[distance + i] = (uint8_t)random_below(&random, 256);
        }
        Bytes stream = round_trip(context->arena, (Bytes){data, (size_t)distance + NOISE});
        CHECK_INT(stream.size / NOISE, distance == FARTHEST ? 1 : 2);
    }
}

static void bad_streams_are_refused(Context *context) {
    static const struct {
        const char *stream, *fault;
    } cases[] = {
        {"\xd5\x61\x55", "it ends early"},
        {"\x5f\x61", "it ends early"},
        {"\xe0\x61\xfd", "a match reaches back before the start"},
        {"\xd5\x61\x55\x20", "a distance is too great for the format"},
        {"\x95\x61\x55\x55\x55\x55\x55\x55\x55", "it unpacks to 16 MiB or more"},
    };
    (void)context;
    for (int i = 0; i < COUNT_OF(cases); i++) {
        size_t size = 0;
        const char *fault = unpack_zx0(text_bytes(cases[i].stream), NULL, &size);
        CHECK_TEXT(fault ? fault : "", cases[i].fault);
    }
}

int main(void) {
    return RUN_TESTS(TEST(streams_are_as_the_format_has_them),
                     TEST(small_data_is_close_to_the_shortest), TEST(large_data_comes_back),
                     TEST(matches_reach_back_exactly_32640_bytes), TEST(bad_streams_are_refused));
}
