#include "palette/bank_packer.h"

#include <string.h>

#include "base/numbers.h"
#include "base/random.h"

enum {
    CLASH = 1000, /* as a load: the two can never share a bank */
    MOST_HOSTS = 512,
    MOST_BRANCHED_NEEDS = 32,
    BRANCH_STEPS = 60000,
    SHUFFLE_STEPS_PER_NEED = 12000,
    MOST_SHUFFLE_STEPS = 2000000,
    LAST_RESORT_STEPS = 30000000,
};

typedef struct {
    BankNeed *needs; /* largest first, and none within another */
    int count, capacity;
    int *best, best_count;
    int *trial;
    int *next; /* chains the needs of a bank, from `firsts` */
    int firsts[MOST_PACKED_BANKS];
    BankNeed banks[MOST_PACKED_BANKS];
    int64_t steps;
    Random random;
} Packer;

static int load_of(ColorSet colors, ColorSet placed, unsigned fixed) {
    return set_size(set_minus(colors, placed)) + (fixed > 1 ? __builtin_popcount(fixed >> 1) : 0);
}

/* The slots that it fills, slot 0 aside. */
static int load(const BankNeed *need) {
    return load_of(need->colors, need->placed, need->bank.fixed);
}

static inline int joint_load(const BankNeed *a, const BankNeed *b) {
    if ((a->bank.use && b->bank.use) || bank_clash(&a->bank, &b->bank) >= 0) {
        return CLASH;
    }
    return load_of(set_union(a->colors, b->colors), set_union(a->placed, b->placed),
                   a->bank.fixed | b->bank.fixed);
}

static inline void join(BankNeed *bank, const BankNeed *need) {
    bank->colors = set_union(bank->colors, need->colors);
    bank->placed = set_union(bank->placed, need->placed);
    bank_join(&bank->bank, &need->bank);
}

static bool contains(const BankNeed *host, const BankNeed *need) {
    return set_is_empty(set_minus(need->colors, host->colors)) && !need->bank.use &&
           !(need->bank.fixed & ~host->bank.fixed) && joint_load(host, need) != CLASH;
}

/* A need that lies within another goes wherever that one goes. */
static void gather_hosts(Packer *packer, const BankNeed *needs, int count, int *host_of) {
    for (int size = packer->capacity; size >= 0; size--) {
        for (int i = 0; i < count; i++) {
            if (load(&needs[i]) != size) {
                continue;
            }
            int host = 0, end = min_int(packer->count, MOST_HOSTS);
            while (host < end && !contains(&packer->needs[host], &needs[i])) {
                host++;
            }
            if (host == end) {
                host = packer->count++;
                packer->needs[host] = needs[i];
            }
            host_of[i] = host;
        }
    }
}

/* Returns whether every need found a bank. */
static bool pack_greedily(Packer *packer) {
    bool complete = true;
    for (int i = 0; i < packer->count; i++) {
        int chosen = packer->best_count, least = CLASH;
        for (int bank = 0; bank < packer->best_count; bank++) {
            int joint = joint_load(&packer->banks[bank], &packer->needs[i]);
            if (joint <= packer->capacity && joint - load(&packer->banks[bank]) < least) {
                least = joint - load(&packer->banks[bank]);
                chosen = bank;
            }
        }
        packer->best[i] = chosen < MOST_PACKED_BANKS ? chosen : NO_BANK;
        complete = complete && chosen < MOST_PACKED_BANKS;
        if (chosen < MOST_PACKED_BANKS) {
            join(&packer->banks[chosen], &packer->needs[i]);
            packer->best_count = max_int(packer->best_count, chosen + 1);
        }
    }
    return complete;
}

/* By the count of colours, and by a group of needs of which no two fit together. */
static int fewest_conceivable(const Packer *packer) {
    const BankNeed *apart[MOST_PACKED_BANKS];
    int apart_count = 0;
    ColorSet all = {0};
    for (int i = 0; i < packer->count; i++) {
        const BankNeed *need = &packer->needs[i];
        all = set_union(all, need->colors);
        int other = 0;
        while (other < apart_count && joint_load(apart[other], need) > packer->capacity) {
            other++;
        }
        if (other == apart_count && apart_count < MOST_PACKED_BANKS) {
            apart[apart_count++] = need;
        }
    }
    return max_int(apart_count, divide_up(set_size(all), packer->capacity));
}

static void keep_trial(Packer *packer, int bank_count) {
    memcpy(packer->best, packer->trial, (size_t)packer->count * sizeof(int));
    packer->best_count = bank_count;
}

/* Branch and bound over the needs from `index` on. */
static void branch(Packer *packer, int index, int used) {
    if (index == packer->count) {
        keep_trial(packer, used);
        return;
    }
    const BankNeed *need = &packer->needs[index];
    packer->banks[used] = (BankNeed){0};
    int first = 0, last = used;
    for (int bank = 0; bank < used; bank++) {
        if (contains(&packer->banks[bank], need)) {
            first = last = bank;
        }
    }
    packer->steps -= 2 * used + 1;
    for (int bank = first; bank <= last && packer->steps > 0; bank++) {
        BankNeed before = bank < used ? packer->banks[bank] : (BankNeed){0};
        int then_used = max_int(used, bank + 1);
        if (then_used < packer->best_count && joint_load(&before, need) <= packer->capacity) {
            packer->banks[bank] = before;
            join(&packer->banks[bank], need);
            packer->trial[index] = bank;
            branch(packer, index + 1, then_used);
            packer->banks[bank] = before;
        }
    }
}

static void put_in(Packer *packer, int index, int bank) {
    packer->trial[index] = bank;
    packer->next[index] = packer->firsts[bank];
    packer->firsts[bank] = index;
    join(&packer->banks[bank], &packer->needs[index]);
}

static void take_out(Packer *packer, int index) {
    int bank = packer->trial[index];
    packer->banks[bank] = (BankNeed){0};
    for (int *link = &packer->firsts[bank]; *link >= 0; packer->steps--) {
        if (*link == index) {
            *link = packer->next[index];
        } else {
            join(&packer->banks[bank], &packer->needs[*link]);
            link = &packer->next[*link];
        }
    }
}

/* Banks that may overflow while needs move between them. */
typedef struct {
    int bank_count;
    int loads[MOST_PACKED_BANKS];
    int penalties[MOST_PACKED_BANKS]; /* for each slot too many; it grows while a bank overflows */
} Shuffle;

static int overflow(const Packer *packer, int slots) {
    return max_int(slots - packer->capacity, 0);
}

/* Puts a need where it costs least, give or take some noise. False if it clashes everywhere. */
static bool rehouse(Packer *packer, Shuffle *shuffle, int index) {
    enum { SLOT_COST = 4, OVERFLOW_COST = 8, NOISE = 8 };
    int chosen = NO_BANK, chosen_load = 0, least = 0;
    for (int bank = 0; bank < shuffle->bank_count; bank++) {
        int before = shuffle->loads[bank];
        int after = joint_load(&packer->banks[bank], &packer->needs[index]);
        int cost = SLOT_COST * (after - before) + random_below(&packer->random, NOISE) +
                   (OVERFLOW_COST + shuffle->penalties[bank]) *
                       (overflow(packer, after) - overflow(packer, before));
        if (after != CLASH && (chosen == NO_BANK || cost < least)) {
            chosen = bank;
            chosen_load = after;
            least = cost;
        }
    }
    packer->steps -= shuffle->bank_count;
    if (chosen != NO_BANK) {
        put_in(packer, index, chosen);
        shuffle->loads[chosen] = chosen_load;
    }
    return chosen != NO_BANK;
}

/* Starts from the best packing, and spreads the needs of a random bank over the others. */
static bool dissolve_bank(Packer *packer, Shuffle *shuffle) {
    int gone = random_below(&packer->random, packer->best_count);
    *shuffle = (Shuffle){.bank_count = packer->best_count - 1};
    for (int bank = 0; bank < shuffle->bank_count; bank++) {
        packer->banks[bank] = (BankNeed){0};
        packer->firsts[bank] = -1;
    }
    for (int i = 0; i < packer->count; i++) {
        if (packer->best[i] != gone) {
            put_in(packer, i, packer->best[i] - (packer->best[i] > gone));
        }
    }
    for (int bank = 0; bank < shuffle->bank_count; bank++) {
        shuffle->loads[bank] = load(&packer->banks[bank]);
    }
    packer->steps -= packer->count;
    for (int i = 0; i < packer->count; i++) {
        if (packer->best[i] == gone && !rehouse(packer, shuffle, i)) {
            return false;
        }
    }
    return true;
}

static int total_overflow(const Packer *packer, const Shuffle *shuffle) {
    int total = 0;
    for (int bank = 0; bank < shuffle->bank_count; bank++) {
        total += overflow(packer, shuffle->loads[bank]);
    }
    return total;
}

/* Moves every need once, and returns the least overflow on the way. It stops at none. */
static int sweep(Packer *packer, Shuffle *shuffle) {
    int least = total_overflow(packer, shuffle);
    for (int i = 0; i < packer->count && least > 0; i++) {
        int bank = packer->trial[i];
        take_out(packer, i);
        shuffle->loads[bank] = load(&packer->banks[bank]);
        rehouse(packer, shuffle, i);
        if (packer->trial[i] != bank) {
            least = min_int(least, total_overflow(packer, shuffle));
        }
    }
    for (int bank = 0; bank < shuffle->bank_count; bank++) {
        int penalty = shuffle->penalties[bank];
        shuffle->penalties[bank] =
            overflow(packer, shuffle->loads[bank]) ? penalty + 2 : max_int(penalty - 1, 0);
    }
    return least;
}

/* Local search for a packing with one bank less. It gives up early when it gets nowhere near. */
static bool save_bank(Packer *packer, int64_t steps) {
    enum { SWEEPS_PER_START = 60 };
    int least = CLASH;
    packer->steps = steps;
    while (packer->steps > (least > packer->capacity / 2 ? steps * 3 / 4 : 0)) {
        Shuffle shuffle;
        bool started = dissolve_bank(packer, &shuffle);
        for (int i = 0; started && i < SWEEPS_PER_START && packer->steps > 0; i++) {
            least = min_int(least, sweep(packer, &shuffle));
            if (least == 0) {
                keep_trial(packer, shuffle.bank_count);
                return true;
            }
        }
    }
    return false;
}

static void improve(Packer *packer, int wanted, int effort) {
    int fewest = fewest_conceivable(packer);
    if (packer->best_count > fewest && packer->count <= MOST_BRANCHED_NEEDS) {
        packer->steps = BRANCH_STEPS;
        branch(packer, 0, 0);
        if (packer->steps > 0) {
            return;
        }
    }
    int steps = min_int(packer->count, MOST_SHUFFLE_STEPS / SHUFFLE_STEPS_PER_NEED) *
                SHUFFLE_STEPS_PER_NEED;
    bool saved = true;
    while (saved && packer->best_count > fewest) {
        bool urgent = fewest <= wanted && packer->best_count > wanted;
        saved = save_bank(packer, urgent ? min_int(16 * steps, LAST_RESORT_STEPS) : effort * steps);
    }
}

int bank_packer_run(Arena *arena, const BankNeed *needs, int count, int capacity, int wanted,
                    int *bank_of) {
    return bank_packer_run_with(1, arena, needs, count, capacity, wanted, bank_of);
}

int bank_packer_run_with(int effort, Arena *arena, const BankNeed *needs, int count, int capacity,
                         int wanted, int *bank_of) {
    if (count <= 1) {
        memset(bank_of, 0, (size_t)count * sizeof(int));
        return count;
    }
    Arena *scratch = arena_child(arena);
    Packer *packer = ARENA_NEW(scratch, Packer, 1);
    packer->capacity = capacity;
    packer->needs = ARENA_NEW(scratch, BankNeed, count);
    packer->best = ARENA_NEW(scratch, int, count);
    packer->trial = ARENA_NEW(scratch, int, count);
    packer->next = ARENA_NEW(scratch, int, count);
    gather_hosts(packer, needs, count, bank_of);
    if (pack_greedily(packer)) {
        improve(packer, wanted, effort);
    }
    /* Numbers the banks by their first need, which also skips any that the search left empty. */
    int numbers[MOST_PACKED_BANKS] = {0}, bank_count = 0;
    for (int i = 0; i < count; i++) {
        int bank = packer->best[bank_of[i]];
        if (bank != NO_BANK && !numbers[bank]) {
            numbers[bank] = ++bank_count;
        }
        bank_of[i] = bank == NO_BANK ? NO_BANK : numbers[bank] - 1;
    }
    arena_free(scratch);
    return bank_count;
}
