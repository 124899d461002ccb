/* A beam search. In ZX0 a match may repeat the last distance for next to nothing, so the cheapest
 * way to a position depends on that distance, and an exact search follows all 32,640 at every byte.
 * This one follows a few, a lane each. Hash chains suggest them; a lane is dropped once it is so
 * far behind the best that naming its distance anew would be cheaper. A new lane first runs over
 * the bytes just passed, which finds where it should have begun. */
#include "compress/zx0_parse.h"

#include <string.h>

#include "base/numbers.h"

enum {
    MOST_LANES = 64,
    SLACK_BITS = 8, /* that a lane may lose beyond the cost of its distance */
    LOOK_BACK = 64,
    LOOK_BACK_MISSES = 6,
    NEVER = 1 << 29, /* bits */
    RING_BITS = 15,  /* enough for the farthest match */
    LONGEST_KEY = 16,
    LENGTH_CLASSES = 24,
};

/* How many bytes a chain hashes, and how many of its nearest positions are tried. */
static const struct { int bytes, tries; } keys[] = {{2, 4}, {3, 8}, {4, 8}, {8, 8}, {16, 2}};

enum { KEY_COUNT = COUNT_OF(keys) };

/* The cheapest stream up to some position, by its last stretch. */
typedef struct {
    int bits, start;
} Way;

typedef struct {
    int distance, distance_bits;
    Way way, before_run;
    int run; /* the last bytes that all match, or all differ */
    bool matches;
} Lane;

typedef struct {
    const uint8_t *data; /* with LONGEST_KEY zeros after it */
    int *best_bits;      /* by position, as is `last_stretch` */
    Stretch *last_stretch;
    Lane lanes[MOST_LANES];
    int lane_count;
    bool *has_lane; /* by distance */
    int hash_bits;
    int *latest[KEY_COUNT];    /* by hash: a position plus one */
    uint16_t *back[KEY_COUNT]; /* by position, in a ring: the distance to the next in its chain */
} Search;

static inline int floor_log2(int value) {
    return 31 - __builtin_clz((unsigned)value);
}

static inline int gamma_bits(int value) {
    return 2 * floor_log2(value) + 1;
}

/* A match of up to 2^n bytes that ends here is best begun at `openings[n]`. */
static void find_openings(const Search *search, int end, int longest, Way *openings) {
    openings[0] = (Way){NEVER, 0};
    for (int n = 1; 1 << n <= longest; n++) {
        Way way = {search->best_bits[end - (1 << n)] + 2 * n - 1, end - (1 << n)};
        openings[n] = way.bits < openings[n - 1].bits ? way : openings[n - 1];
    }
}

/* Takes the byte at `at`. Without `openings`, a new match begins only where its run does. */
static inline void advance(const Search *search, Lane *lane, int at, const Way *openings) {
    bool matches = search->data[at] == search->data[at - lane->distance];
    if (matches != lane->matches) {
        lane->matches = matches;
        lane->before_run = lane->way;
        lane->run = 0;
    }
    int run = ++lane->run;
    lane->way = lane->before_run;
    lane->way.bits += 1 + gamma_bits(run) + (matches ? 0 : 8 * run);
    if (matches && run >= 2) {
        Way anew = {search->best_bits[at + 1 - run] + gamma_bits(run - 1), at + 1 - run};
        if (openings && openings[floor_log2(run)].bits < anew.bits) {
            anew = openings[floor_log2(run)];
        }
        anew.bits += lane->distance_bits;
        lane->way = anew.bits < lane->way.bits ? anew : lane->way;
    }
}

static Lane new_lane(int distance) {
    return (Lane){.distance = distance,
                  .distance_bits = 1 + gamma_bits((distance - 1) / 128 + 1) + 7,
                  .way = {NEVER, 0},
                  .before_run = {NEVER, 0}};
}

static void drop_lane(Search *search, int number) {
    search->has_lane[search->lanes[number].distance] = false;
    search->lanes[number] = search->lanes[--search->lane_count];
}

static void add_lane(Search *search, int at, int distance) {
    if (search->lane_count == MOST_LANES) {
        int worst = 0;
        for (int i = 1; i < MOST_LANES; i++) {
            worst = search->lanes[i].way.bits > search->lanes[worst].way.bits ? i : worst;
        }
        drop_lane(search, worst);
    }
    const uint8_t *data = search->data;
    int from = at, earliest = max_int(at - LOOK_BACK, distance);
    for (int i = at - 1, misses = 0; i >= earliest && misses <= LOOK_BACK_MISSES; i--) {
        bool matches = data[i] == data[i - distance];
        misses += !matches;
        from = matches ? i : from;
    }
    Lane lane = new_lane(distance);
    for (; from < at; from++) {
        advance(search, &lane, from, NULL);
    }
    search->has_lane[distance] = true;
    search->lanes[search->lane_count++] = lane;
}

static uint32_t hash_key(const uint8_t *at, int bytes, int hash_bits) {
    uint64_t hash = 0;
    for (; bytes > 0; bytes -= 8, at += 8) {
        uint64_t word = load_le64(at) << (bytes < 8 ? 64 - 8 * bytes : 0);
        hash = (hash >> 29 ^ hash ^ word ^ word >> 32) * 0x9E3779B97F4A7C15U;
    }
    return (uint32_t)(hash >> (64 - hash_bits));
}

/* Enters the position in each chain, and gives the nearest of its forerunners lanes. */
static void suggest_lanes(Search *search, int at) {
    const int ring_mask = (1 << RING_BITS) - 1;
    const uint8_t *here = search->data + at;
    for (int key = 0; key < KEY_COUNT; key++) {
        int *latest = &search->latest[key][hash_key(here, keys[key].bytes, search->hash_bits)];
        uint16_t *back = search->back[key];
        int distance = *latest ? min_int(at + 1 - *latest, ZX0_FARTHEST + 1) : ZX0_FARTHEST + 1;
        back[at & ring_mask] = (uint16_t)distance;
        *latest = at + 1;
        for (int tries = keys[key].tries; tries > 0 && distance <= ZX0_FARTHEST; tries--) {
            if (!search->has_lane[distance] && load_le16(here) == load_le16(here - distance)) {
                add_lane(search, at, distance);
            }
            distance += back[(at - distance) & ring_mask];
        }
    }
}

static void take_byte(Search *search, int at) {
    Way openings[LENGTH_CLASSES + 1];
    find_openings(search, at + 1, at, openings);
    const Lane *best = search->lanes;
    for (int i = 0; i < search->lane_count; i++) {
        Lane *lane = &search->lanes[i];
        advance(search, lane, at, openings);
        best = lane->way.bits < best->way.bits ? lane : best;
    }
    int bits = search->best_bits[at + 1] = best->way.bits;
    search->last_stretch[at + 1] = (Stretch){best->way.start, best->distance};
    for (int i = search->lane_count - 1; i >= 0; i--) {
        const Lane *lane = &search->lanes[i];
        if (!lane->matches && lane->way.bits > bits + lane->distance_bits + SLACK_BITS) {
            drop_lane(search, i);
        }
    }
}

Stretches zx0_parse(Arena *arena, Bytes data) {
    int size = (int)data.size;
    Arena *scratch = arena_child(arena);
    uint8_t *padded = ARENA_NEW(scratch, uint8_t, size + LONGEST_KEY);
    Search search = {.data = memcpy(padded, data.data, data.size),
                     .best_bits = ARENA_NEW(scratch, int, size + 1),
                     .last_stretch = ARENA_NEW(scratch, Stretch, size + 1),
                     .has_lane = ARENA_NEW(scratch, bool, min_int(size, ZX0_FARTHEST) + 1),
                     .hash_bits = min_int(floor_log2(size) + 2, RING_BITS + 1)};
    for (int key = 0; key < KEY_COUNT; key++) {
        search.latest[key] = ARENA_NEW(scratch, int, 1 << search.hash_bits);
        search.back[key] = ARENA_NEW(scratch, uint16_t, min_int(size, 1 << RING_BITS));
    }
    suggest_lanes(&search, 0);
    /* A stream opens with a literal, and a distance of 1 that costs nothing. */
    Lane *first = &search.lanes[search.lane_count++];
    *first = new_lane(1);
    first->before_run.bits = 0;
    first->way.bits = search.best_bits[1] = 1 + gamma_bits(1) + 8;
    first->run = 1;
    search.has_lane[1] = true;
    search.last_stretch[1] = (Stretch){0, 1};
    for (int at = 1; at < size; at++) {
        suggest_lanes(&search, at);
        take_byte(&search, at);
    }
    Stretches stretches = {0};
    for (int end = size; end > 0; end = search.last_stretch[end].start) {
        LIST_PUSH(arena, &stretches, search.last_stretch[end]);
    }
    arena_free(scratch);
    return stretches;
}
