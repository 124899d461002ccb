/* Two steps in turn, as in k-means: each pattern goes to the bank that draws it best, and each
 * bank's colours move to the means of the pixels that they draw. Alone, that soon stalls, because a
 * bank comes to suit the patterns that it happens to have. So banks start with few colours and
 * grow, and patterns choose with a noise that fades. Every few rounds the quantizer looks for
 * colours that would do more elsewhere in their bank. */
#include "tiles/bank_search.h"

#include <string.h>

#include "base/random.h"
#include "quantize/search.h"
#include "tiles/histograms.h"
#include "tiles/slots.h"

enum {
    MOST_SAMPLED_PATTERNS = 2500,
    MOST_TRIES = 3,
    ROUGH_POOLS = 3000,
    ROUGH_ROUNDS = 100,
    ROUNDS_PER_REFINEMENT = 8,
    GROWING_ROUNDS = 50,
    NOISY_ROUNDS = 90,
    FIRST_NOISE = 300,
    FIRST_COLORS = 2,
    FINE_POOLS = 14000,
    FINE_ROUNDS = 3,
    PLACE_BITS = 4, /* of a key, below the distance */
    NOISE_ONE = 1024,
};

typedef struct {
    Lab labs[NARROW_BANK_SIZE];
    Rgb555 colors[NARROW_BANK_SIZE]; /* close to `labs`, which may lie between console colours */
    int fixed_count, count;
} Bank;

typedef struct {
    Arena *arena;
    Lattice *lattice;
    Random random;
    int capacity, bank_count;
    Bank banks[MAX_BANKS];

    Histograms histograms;
    int16_t *axes[3]; /* of the pools, apart so that the compiler can use vectors */
    int32_t *keys;    /* for each bank and pool: the nearest colour's distance and place */
    int *bank_of;     /* each histogram */
    int64_t *errors;  /* of each histogram */
    int *weights;     /* room for one a pool */
    Samples samples;  /* as much room */
} Search;

static void use_histograms(Search *search, Histograms histograms) {
    int count = histograms.pools.count;
    search->histograms = histograms;
    for (int axis = 0; axis < 3; axis++) {
        search->axes[axis] = ARENA_NEW(search->arena, int16_t, count);
    }
    for (int i = 0; i < count; i++) {
        search->axes[0][i] = histograms.pools.items[i].lab.l;
        search->axes[1][i] = histograms.pools.items[i].lab.a;
        search->axes[2][i] = histograms.pools.items[i].lab.b;
    }
    search->keys = ARENA_NEW(search->arena, int32_t, count * search->bank_count);
    search->weights = ARENA_NEW(search->arena, int, count);
    search->samples.items = ARENA_NEW(search->arena, Sample, count);
}

static int32_t *keys_of(const Search *search, int bank) {
    return search->keys + bank * search->histograms.pools.count;
}

static void offer_color(int16_t *const *axes, int count, Lab lab, int place, int32_t *keys) {
    const int16_t *ls = axes[0], *as = axes[1], *bs = axes[2];
    for (int i = 0; i < count; i++) {
        int16_t l = (int16_t)(ls[i] - lab.l), a = (int16_t)(as[i] - lab.a),
                b = (int16_t)(bs[i] - lab.b);
        int32_t key = ((l * l + a * a + b * b) & -(1 << PLACE_BITS)) | place;
        keys[i] = key < keys[i] ? key : keys[i];
    }
}

static void measure_bank(Search *search, int number) {
    const Bank *bank = &search->banks[number];
    int32_t *keys = keys_of(search, number);
    int count = search->histograms.pools.count;
    memset(keys, 0x70, (size_t)count * sizeof *keys);
    for (int place = 0; place < bank->count; place++) {
        offer_color(search->axes, count, bank->labs[place], place, keys);
    }
}

static int64_t error_in(const Search *search, int histogram, int bank, int64_t enough) {
    const Histograms *histograms = &search->histograms;
    const int32_t *keys = keys_of(search, bank);
    int64_t error = 0;
    for (int i = histograms->starts[histogram];
         i < histograms->starts[histogram + 1] && error <= enough; i++) {
        error += (int64_t)histograms->shares[i].weight *
                 (keys[histograms->shares[i].pool] >> PLACE_BITS);
    }
    return error;
}

/* Another bank's error counts for less, by a random part of up to `noise` in NOISE_ONE. */
static void assign(Search *search, int noise) {
    for (int i = 0; i < search->histograms.count; i++) {
        int own = search->bank_of[i];
        int64_t least = search->errors[i] = error_in(search, i, own, INT64_MAX);
        for (int bank = 0; bank < search->bank_count; bank++) {
            int64_t part = NOISE_ONE - random_below(&search->random, noise + 1);
            int64_t enough = least * NOISE_ONE / part;
            int64_t error = bank == own ? enough : error_in(search, i, bank, enough);
            if (error < enough) {
                least = error * part / NOISE_ONE;
                search->errors[i] = error;
                search->bank_of[i] = bank;
            }
        }
    }
}

static void measure_and_assign(Search *search, int noise) {
    for (int bank = 0; bank < search->bank_count; bank++) {
        measure_bank(search, bank);
    }
    assign(search, noise);
}

static void move_to_means(Search *search) {
    const Histograms *histograms = &search->histograms;
    int64_t sums[MAX_BANKS][NARROW_BANK_SIZE][4] = {0};
    for (int i = 0; i < histograms->count; i++) {
        const int32_t *keys = keys_of(search, search->bank_of[i]);
        for (int at = histograms->starts[i]; at < histograms->starts[i + 1]; at++) {
            Share share = histograms->shares[at];
            int64_t *sum = sums[search->bank_of[i]][keys[share.pool] & (NARROW_BANK_SIZE - 1)];
            for (int axis = 0; axis < 3; axis++) {
                sum[axis] += (int64_t)share.weight * search->axes[axis][share.pool];
            }
            sum[3] += share.weight;
        }
    }
    for (int number = 0; number < search->bank_count; number++) {
        Bank *bank = &search->banks[number];
        for (int place = bank->fixed_count; place < bank->count; place++) {
            const int64_t *sum = sums[number][place];
            bank->labs[place] = sum[3] ? lab_mean(sum, sum[3]) : bank->labs[place];
        }
    }
}

/* Gives the bank up to `most` console colours for its patterns. */
static void refine_bank(Search *search, int number, int most) {
    const Histograms *histograms = &search->histograms;
    Bank *bank = &search->banks[number];
    for (int i = 0; i < histograms->count; i++) {
        for (int at = histograms->starts[i];
             search->bank_of[i] == number && at < histograms->starts[i + 1]; at++) {
            search->weights[histograms->shares[at].pool] += histograms->shares[at].weight;
        }
    }
    search->samples.count = 0;
    for (int pool = 0; pool < histograms->pools.count; pool++) {
        if (search->weights[pool]) {
            Sample *sample = &search->samples.items[search->samples.count++];
            *sample = histograms->pools.items[pool];
            sample->weight = search->weights[pool];
            search->weights[pool] = 0;
        }
    }
    for (int place = bank->fixed_count; place < bank->count; place++) {
        bank->colors[place] =
            lattice_snap(search->lattice, bank->colors[place], bank->labs[place], &(int64_t){0});
    }
    Refinement refinement = {bank->fixed_count, bank->count, max_int(most, bank->count),
                             random_next(&search->random)};
    bank->count =
        quantize_refine(search->arena, search->lattice, &search->samples, refinement, bank->colors);
    for (int place = 0; place < bank->count; place++) {
        bank->labs[place] = lattice_lab(search->lattice, bank->colors[place]);
    }
}

static int64_t total_error(const Search *search) {
    int64_t total = 0;
    for (int i = 0; i < search->histograms.count; i++) {
        total += search->errors[i];
    }
    return total;
}

/* A histogram, with odds in proportion to its error; -1 if there is no error. */
static int draw_ill_served(Search *search) {
    int64_t total = total_error(search);
    int64_t left = total ? (int64_t)(random_next(&search->random) % (uint64_t)total) : -1;
    int drawn = -1;
    while (left >= 0) {
        left -= search->errors[++drawn];
    }
    return drawn;
}

static bool is_in_use(const Search *search, int bank) {
    for (int i = 0; i < search->histograms.count; i++) {
        if (search->bank_of[i] == bank) {
            return true;
        }
    }
    return false;
}

static int room_in(const Search *search, const TileRules *rules, int bank) {
    int room = search->banks[bank].fixed_count;
    for (int slot = first_drawn_slot(rules); slot < rules->bank_size; slot++) {
        room += !rules->fixed.filled[bank * rules->bank_size + slot];
    }
    return room;
}

/* A bank without patterns starts again from one that is drawn badly. */
static void refine_banks(Search *search, const TileRules *rules, int most) {
    for (int bank = 0; bank < search->bank_count; bank++) {
        int room = min_int(most + search->banks[bank].fixed_count, room_in(search, rules, bank));
        int seed = is_in_use(search, bank) ? -1 : draw_ill_served(search);
        if (seed >= 0) {
            search->bank_of[seed] = bank;
            search->errors[seed] = 0;
        }
        refine_bank(search, bank, room);
    }
}

static void improve(Search *search, const TileRules *rules, bool grows) {
    for (int round = 0; round < ROUGH_ROUNDS; round++) {
        if (round % ROUNDS_PER_REFINEMENT == 0) {
            int most =
                grows ? FIRST_COLORS + search->capacity * round / GROWING_ROUNDS : search->capacity;
            refine_banks(search, rules, most);
        } else {
            move_to_means(search);
        }
        measure_and_assign(search, max_int(0, FIRST_NOISE - FIRST_NOISE * round / NOISY_ROUNDS));
    }
}

static void search_wide(Arena *arena, const Patterns *patterns, const TileRules *rules,
                        bool five_bits, BankLists *out) {
    Histograms histograms =
        histograms_of(arena, patterns, 4 * MOST_SAMPLED_PATTERNS, 2 * RGB555_COUNT, five_bits);
    Sample *pools = histograms.pools.items;
    for (int i = 0; i < histograms.pools.count; i++) {
        pools[i].weight = 0;
    }
    for (int i = 0; i < histograms.starts[histograms.count]; i++) {
        pools[histograms.shares[i].pool].weight += histograms.shares[i].weight;
    }
    int fixed_count = slots_list_colors(rules, &rules->fixed, 0, out->colors), room = fixed_count;
    for (int slot = first_drawn_slot(rules); slot < rules->bank_size; slot++) {
        room += !rules->fixed.filled[slot];
    }
    out->counts[0] = quantize_search(arena, &histograms.pools, fixed_count, room, out->colors);
    out->bank_count = 1;
}

/* Pinned banks keep their numbers; of the others, those in use close up. */
static void list_banks(const Search *search, const TileRules *rules, BankLists *out) {
    int pinned = slots_count_banks(rules, &rules->fixed);
    for (int number = 0; number < search->bank_count; number++) {
        const Bank *bank = &search->banks[number];
        if (number < pinned || is_in_use(search, number)) {
            memcpy(out->colors + out->bank_count * rules->bank_size, bank->colors,
                   (size_t)bank->count * sizeof(Rgb555));
            out->counts[out->bank_count++] = bank->count;
        }
    }
}

/* Returns whether any pattern has a bank to start from. */
static bool start_banks(Search *search, const TileRules *rules, const ExactFit *start) {
    int count = search->histograms.count, fitting = 0;
    search->bank_of = ARENA_NEW(search->arena, int, count);
    search->errors = ARENA_NEW(search->arena, int64_t, count);
    for (int i = 0; i < count; i++) {
        int bank = start ? start->coloring.banks[search->histograms.patterns[i]] : NO_EXACT_BANK;
        search->bank_of[i] = bank == NO_EXACT_BANK ? -1 : bank;
        fitting += bank != NO_EXACT_BANK;
    }
    bool starts = 2 * fitting > count;
    for (int i = 0; i < count && !starts; i++) {
        search->bank_of[i] = 0;
    }
    for (int number = 0; number < search->bank_count; number++) {
        Bank *bank = &search->banks[number];
        bank->count = bank->fixed_count =
            slots_list_colors(rules, &rules->fixed, number, bank->colors);
        for (int place = 0; place < bank->count; place++) {
            bank->labs[place] = lattice_lab(search->lattice, bank->colors[place]);
        }
        refine_bank(search, number,
                    starts ? room_in(search, rules, number)
                           : min_int(bank->count + FIRST_COLORS, room_in(search, rules, number)));
    }
    for (int i = 0; i < count; i++) {
        search->bank_of[i] = max_int(search->bank_of[i], 0);
    }
    measure_and_assign(search, 0);
    return starts;
}

/* With few banks a search is quick, and its result depends more on luck, so there are several. */
static void search_roughly(Search *search, const TileRules *rules, const ExactFit *start) {
    int tries = search->bank_count > 1 ? min_int(MAX_BANKS / search->bank_count, MOST_TRIES) : 1;
    Search best = *search;
    for (int try = 0; try < tries; try++) {
        improve(search, rules, !start_banks(search, rules, start));
        best = !try || total_error(search) < total_error(&best) ? *search : best;
    }
    *search = best;
}

void bank_search(Arena *arena, const Patterns *patterns, const TileRules *rules,
                 const ExactFit *start, bool five_bits, BankLists *out) {
    Arena *scratch = arena_child(arena);
    *out = (BankLists){0};
    if (rules->bank_size > NARROW_BANK_SIZE) {
        search_wide(scratch, patterns, rules, five_bits, out);
        arena_free(scratch);
        return;
    }
    Search search = {scratch, ARENA_NEW(scratch, Lattice, 1), .capacity = bank_capacity(rules),
                     .bank_count = rules->most_banks};
    use_histograms(&search,
                   histograms_of(scratch, patterns, MOST_SAMPLED_PATTERNS, ROUGH_POOLS, five_bits));
    search_roughly(&search, rules, start);
    use_histograms(&search,
                   histograms_of(scratch, patterns, MOST_SAMPLED_PATTERNS, FINE_POOLS, five_bits));
    for (int round = 0; round < FINE_ROUNDS; round++) {
        refine_banks(&search, rules, search.capacity);
        measure_and_assign(&search, 0);
    }
    list_banks(&search, rules, out);
    arena_free(scratch);
}
