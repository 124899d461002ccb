/* Vector quantization, in three steps that each lower the error: every pattern takes the best tile,
 * flip and bank; every pixel of a tile takes the best slot for all its patterns; and every colour
 * moves to the mean of what it draws. So one tile may serve patterns in several banks. */
#include "tiles/codebook.h"

#include <string.h>

#include "quantize/lattice.h"
#include "quantize/samples.h"

enum {
    ROUNDS = 3,
    MOST_PATTERNS_FOR_ROUNDS = 8192, /* more get one round, which bounds the time */
    TURNS = 2,                       /* of the last two steps, in a round */
    MOST_TRIALS = 1 << 22,           /* of a pattern with a tile and a bank, in a round */
    COST_SHIFT = 6,                  /* so that a tile's cost fits 32 bits */
    WRONG_OPACITY = LAB_WHITE * LAB_WHITE / 4 >> COST_SHIFT,
    UNFILLED = 1 << 24,
};

typedef struct {
    Arena *arena;
    const Patterns *patterns;
    const TileRules *rules;
    Codebook *book;
    Lab labs[MAX_PALETTE_SIZE];
    int *member_starts, *members; /* the patterns of each tile */
    int32_t *costs;               /* for each pixel of a pattern, each slot's in one bank */
} Refiner;

static void read_labs(const Refiner *refiner, int pattern, Lab *out) {
    for (int i = 0; i < TILE_PIXELS; i++) {
        Rgba color = refiner->patterns->list.items[pattern].pixels[i];
        out[i] = lab_from_rgba(refiner->rules->as_greys ? lab_grey_of(color) : color);
    }
}

static void price_slots(Refiner *refiner, int pattern, const Lab *labs, int bank) {
    const TileRules *rules = refiner->rules;
    const Rgba *pixels = refiner->patterns->list.items[pattern].pixels;
    const Lab *colors = refiner->labs + bank * rules->bank_size;
    const bool *filled = refiner->book->tiles->palette.filled + bank * rules->bank_size;
    for (int i = 0; i < TILE_PIXELS; i++) {
        int32_t *costs = refiner->costs + i * rules->bank_size;
        for (int slot = 0; slot < rules->bank_size; slot++) {
            costs[slot] = !filled[slot] ? UNFILLED
                          : pixels[i].a ? lab_distance(labs[i], colors[slot]) >> COST_SHIFT
                                        : WRONG_OPACITY;
        }
        if (!rules->draws_slot_0 || (!pixels[i].a && filled[0])) {
            costs[0] = pixels[i].a ? WRONG_OPACITY : 0;
        }
    }
}

/* What no tile can beat in the bank that is priced. */
static int32_t least_cost(const Refiner *refiner) {
    int32_t total = 0;
    for (int i = 0, size = refiner->rules->bank_size; i < TILE_PIXELS; i++) {
        int32_t least = UNFILLED;
        for (int slot = 0; slot < size; slot++) {
            least = min_int(least, refiner->costs[i * size + slot]);
        }
        total += least;
    }
    return total;
}

/* Pixels are visited a diagonal at a time, which samples the whole tile early. */
static int32_t cost_of(const Refiner *refiner, const uint8_t *slots, int flips, int32_t enough) {
    int size = refiner->rules->bank_size, mask = flip_mask(flips);
    int32_t total = 0;
    for (int start = 0; start < TILE_SIDE && total < enough; start++) {
        for (int y = 0; y < TILE_SIDE; y++) {
            int i = y * TILE_SIDE + (start + 3 * y) % TILE_SIDE;
            total += refiner->costs[i * size + slots[i ^ mask]];
        }
    }
    return total;
}

/* Where there are too many tiles to try, each round tries another stretch of them. */
static void choose_tile(Refiner *refiner, int pattern, int first_tried, int tried) {
    Codebook *book = refiner->book;
    TileUse *use = &book->uses[pattern];
    int flip_kinds = refiner->patterns->reuse == REUSE_FLIPPED ? FLIP_KINDS : 1;
    int shared = book->tile_count - book->first_shared;
    Lab labs[TILE_PIXELS];
    read_labs(refiner, pattern, labs);
    int32_t least = INT32_MAX;
    for (int i = 0, own = use->bank; i < book->tiles->bank_count; i++) {
        int bank = (own + i) % book->tiles->bank_count;
        price_slots(refiner, pattern, labs, bank);
        least = i ? least
                  : cost_of(refiner, book->tiles->slots[use->index], tile_use_flips(*use), least);
        /* No tile comes near that bound, so another bank must promise much. */
        if (least_cost(refiner) >= (i ? least / 2 : least)) {
            continue;
        }
        for (int trial = 0; trial < tried; trial++) {
            int tile = book->first_shared + (first_tried + trial) % shared;
            for (int flips = 0; flips < flip_kinds; flips++) {
                int32_t cost = cost_of(refiner, book->tiles->slots[tile], flips, least);
                if (cost < least) {
                    least = cost;
                    *use = (TileUse){tile, flips & FLIP_X, flips & FLIP_Y, bank};
                }
            }
        }
    }
}

static void list_members(Refiner *refiner) {
    const Codebook *book = refiner->book;
    int *starts = memset(refiner->member_starts, 0, (size_t)(book->tile_count + 2) * sizeof(int));
    for (int i = 0; i < refiner->patterns->list.count; i++) {
        starts[book->uses[i].index + 2]++;
    }
    for (int tile = 0; tile < book->tile_count; tile++) {
        starts[tile + 2] += starts[tile + 1];
    }
    for (int i = 0; i < refiner->patterns->list.count; i++) {
        refiner->members[starts[book->uses[i].index + 1]++] = i;
    }
}

static void choose_slots(Refiner *refiner, int tile, int64_t *totals) {
    int size = refiner->rules->bank_size;
    const int *start = &refiner->member_starts[tile];
    memset(totals, 0, (size_t)(TILE_PIXELS * size) * sizeof *totals);
    for (int member = start[0]; member < start[1]; member++) {
        int pattern = refiner->members[member];
        TileUse use = refiner->book->uses[pattern];
        int64_t weight = max_int(refiner->patterns->list.items[pattern].uses, 1);
        Lab labs[TILE_PIXELS];
        read_labs(refiner, pattern, labs);
        price_slots(refiner, pattern, labs, use.bank);
        for (int i = 0; i < TILE_PIXELS; i++) {
            const int32_t *costs = refiner->costs + (i ^ flip_mask(tile_use_flips(use))) * size;
            for (int slot = 0; slot < size; slot++) {
                totals[i * size + slot] +=
                    costs[slot] == UNFILLED ? INT64_MAX >> 24 : weight * costs[slot];
            }
        }
    }
    for (int i = 0; i < TILE_PIXELS; i++) {
        uint8_t *best = &refiner->book->tiles->slots[tile][i];
        for (int slot = 0; slot < size; slot++) {
            *best = totals[i * size + slot] < totals[i * size + *best] ? (uint8_t)slot : *best;
        }
    }
}

static void move_colors(Refiner *refiner, Lattice *lattice) {
    const TileRules *rules = refiner->rules;
    Slots *palette = &refiner->book->tiles->palette;
    int64_t sums[MAX_PALETTE_SIZE][4] = {0};
    for (int number = 0; number < refiner->patterns->list.count; number++) {
        const Pattern *pattern = &refiner->patterns->list.items[number];
        TileUse use = refiner->book->uses[number];
        Lab labs[TILE_PIXELS];
        read_labs(refiner, number, labs);
        for (int i = 0; i < TILE_PIXELS; i++) {
            int slot = refiner->book->tiles->slots[use.index][i ^ flip_mask(tile_use_flips(use))];
            int64_t *sum = sums[use.bank * rules->bank_size + slot];
            int64_t weight = pattern->pixels[i].a ? pattern->uses : 0;
            sum[0] += weight * labs[i].l;
            sum[1] += weight * labs[i].a;
            sum[2] += weight * labs[i].b;
            sum[3] += weight;
        }
    }
    for (int at = 0; at < MAX_PALETTE_SIZE; at++) {
        if (sums[at][3] && palette->filled[at] && !rules->fixed.filled[at]) {
            palette->colors[at] = lattice_snap(lattice, palette->colors[at],
                                               lab_mean(sums[at], sums[at][3]), &(int64_t){0});
            refiner->labs[at] = lattice_lab(lattice, palette->colors[at]);
        }
    }
}

void codebook_refine(Arena *arena, const Patterns *patterns, const TileRules *rules,
                     Codebook *codebook) {
    Arena *scratch = arena_child(arena);
    int count = patterns->list.count, shared = codebook->tile_count - codebook->first_shared;
    Refiner refiner = {scratch,
                       patterns,
                       rules,
                       codebook,
                       .member_starts = ARENA_NEW(scratch, int, codebook->tile_count + 2),
                       .members = ARENA_NEW(scratch, int, count),
                       .costs = ARENA_NEW(scratch, int32_t, TILE_PIXELS * rules->bank_size)};
    int64_t *totals = ARENA_NEW(scratch, int64_t, TILE_PIXELS * rules->bank_size);
    Lattice *lattice = ARENA_NEW(scratch, Lattice, 1);
    for (int at = 0; at < MAX_PALETTE_SIZE; at++) {
        Rgba color = rgba_from_rgb555(codebook->tiles->palette.colors[at]);
        refiner.labs[at] = lab_from_rgba(rules->as_greys ? lab_grey_of(color) : color);
    }
    int tried = min_int(MOST_TRIALS / count / codebook->tiles->bank_count, shared);
    for (int round = 0; round < (count > MOST_PATTERNS_FOR_ROUNDS ? 1 : ROUNDS); round++) {
        for (int i = 0; i < count && tried; i++) {
            if (!patterns->list.items[i].animated) {
                choose_tile(&refiner, i, round * tried, tried);
            }
        }
        list_members(&refiner);
        for (int turn = 0; turn < (codebook->moves_colors ? TURNS : 1); turn++) {
            for (int tile = codebook->first_shared; tile < codebook->tile_count; tile++) {
                choose_slots(&refiner, tile, totals);
            }
            if (codebook->moves_colors) {
                move_colors(&refiner, lattice);
            }
        }
    }
    arena_free(scratch);
}
