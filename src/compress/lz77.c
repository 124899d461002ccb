/* LZ77 with an optimal parse. Every match costs the same, so it is enough to know the longest one
 * at each position; a shortest path over those then gives the stream. */
#include "compress/lz77.h"

#include <string.h>

#include "base/numbers.h"
#include "compress/stream.h"

enum {
    SHORTEST_MATCH = 3,
    LONGEST_MATCH = 18,
    NEAREST = 2, /* VRAM takes halfwords, so the byte just made may not be there yet */
    FARTHEST = 4096,
    LITERAL_BITS = 9, /* each with its bit of the flag byte */
    MATCH_BITS = 17,
    KEY_SIZES = 3,   /* 3, 6 and 12 bytes: two keys of one size cover any match */
    RING_BITS = 13,  /* enough for the window and the keys ahead of it */
    READ_AHEAD = 32, /* words are loaded whole, even at the end */
    COST_RING = 32,
};

typedef struct {
    uint8_t length; /* below SHORTEST_MATCH: none */
    uint16_t distance;
} Match;

/* Links each position to the previous one whose key, the bytes from there on, has the same hash. */
typedef struct {
    int *latest;    /* by hash: a position plus one */
    uint16_t *back; /* by position, in a ring: a distance, beyond FARTHEST at a chain's end */
} Chains;

typedef struct {
    const uint8_t *data;
    int size, linked;
    int bits; /* of a hash, and of a place in the ring */
    Chains chains[KEY_SIZES];
} Finder;

static void link_up_to(Finder *finder, int end) {
    int mask = (1 << finder->bits) - 1;
    for (int at = finder->linked; at < end; at++) {
        uint64_t word = load_le64(finder->data + at);
        uint64_t keys[KEY_SIZES] = {word << 40, word << 16,
                                    word + load_le32(finder->data + at + 8) * 0xBF58476D1CE4E5B9U};
        for (int i = 0; i < KEY_SIZES; i++) {
            Chains chains = finder->chains[i];
            uint64_t hash = (keys[i] ^ keys[i] >> 32) * 0x9E3779B97F4A7C15U >> (64 - finder->bits);
            chains.back[at & mask] = (uint16_t)min_int(at + 1 - chains.latest[hash], FARTHEST + 1);
            chains.latest[hash] = at + 1;
        }
    }
    finder->linked = end;
}

static int match_length(const uint8_t *at, int distance, int most) {
    for (int length = 0; length < most; length += 8) {
        uint64_t difference = load_le64(at + length) ^ load_le64(at + length - distance);
        if (difference != 0) {
            return min_int(length + __builtin_ctzll(difference) / 8, most);
        }
    }
    return most;
}

/* Any match of `wanted` bytes is on the chain of its first key and on that of its last. Following
 * both in turn ends with the shorter chain, which avoids the long ones that blank areas make. */
static bool find_match(const Finder *finder, int at, int wanted, int most, Match *out) {
    int level = (wanted >= 2 * SHORTEST_MATCH) + (wanted >= 4 * SHORTEST_MATCH);
    const uint16_t *back = finder->chains[level].back;
    int mask = (1 << finder->bits) - 1;
    int reach = min_int(at, FARTHEST);
    int keys[2] = {at, at + wanted - (SHORTEST_MATCH << level)};
    int distances[2] = {0, 0};
    for (int turn = 0;; turn ^= 1) {
        int distance = distances[turn] += back[(keys[turn] - distances[turn]) & mask];
        if (distance > reach) {
            return false;
        }
        int length = distance < NEAREST ? 0 : match_length(finder->data + at, distance, most);
        if (length >= wanted) {
            *out = (Match){(uint8_t)length, (uint16_t)distance};
            return true;
        }
    }
}

static Match *longest_matches(Arena *arena, Bytes data) {
    uint8_t *padded = ARENA_NEW(arena, uint8_t, data.size + READ_AHEAD);
    if (data.size > 0) {
        memcpy(padded, data.data, data.size);
    }
    Finder finder = {.data = padded, .size = (int)data.size, .bits = 1};
    while (finder.bits < RING_BITS && 1 << finder.bits < finder.size) {
        finder.bits++;
    }
    for (int i = 0; i < KEY_SIZES; i++) {
        finder.chains[i].latest = ARENA_NEW(arena, int, 1 << finder.bits);
        finder.chains[i].back = ARENA_NEW(arena, uint16_t, 1 << finder.bits);
    }

    Match *matches = ARENA_NEW(arena, Match, data.size);
    Match best = {0, 0};
    for (int at = 0; at < finder.size; at++) {
        int most = min_int(LONGEST_MATCH, finder.size - at);
        if (finder.linked < at + most) {
            link_up_to(&finder, min_int(at + FARTHEST / 2, finder.size));
        }
        if (best.distance != 0) {
            best.length = (uint8_t)match_length(padded + at, best.distance, most);
        }
        int wanted = max_int(best.length + 1, SHORTEST_MATCH);
        while (wanted <= most && find_match(&finder, at, wanted, most, &best)) {
            wanted = best.length + 1;
        }
        matches[at] = best;
    }
    return matches;
}

/* Cuts each match to its length on the shortest path from there, and returns the path's bits.
 * Only the longest length and the one below need trying: whatever follows a shorter match can
 * itself be cut to start at one of those two ends, at no more cost. */
static size_t choose_lengths(Match *matches, int size) {
    int bits[COST_RING] = {0};
    for (int at = size - 1; at >= 0; at--) {
        int longest = matches[at].length;
        int fewest = LITERAL_BITS + bits[(at + 1) % COST_RING];
        matches[at].length = 1;
        for (int length = max_int(longest - 1, SHORTEST_MATCH); length <= longest; length++) {
            int cost = MATCH_BITS + bits[(at + length) % COST_RING];
            if (cost <= fewest) {
                fewest = cost;
                matches[at].length = (uint8_t)length;
            }
        }
        bits[at % COST_RING] = fewest;
    }
    return (size_t)bits[0];
}

Bytes compress_lz77(Arena *arena, Bytes data) {
    Arena *scratch = arena_child(arena);
    Match *matches = longest_matches(scratch, data);
    size_t bits = choose_lengths(matches, (int)data.size);

    uint8_t *out;
    Bytes stream = stream_new(arena, STREAM_LZ77, data.size, (bits + 7) / 8, &out);
    for (size_t at = 0; at < data.size;) {
        uint8_t *flags = out++;
        for (unsigned flag = 0x80; flag != 0 && at < data.size; flag >>= 1) {
            Match match = matches[at];
            if (match.length < SHORTEST_MATCH) {
                *out++ = data.data[at];
            } else {
                *flags |= (uint8_t)flag;
                *out++ =
                    (uint8_t)((match.length - SHORTEST_MATCH) << 4 | (match.distance - 1) >> 8);
                *out++ = (uint8_t)(match.distance - 1);
            }
            at += match.length;
        }
    }
    arena_free(scratch);
    return stream;
}
