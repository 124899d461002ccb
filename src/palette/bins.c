/* Absolute groups and runs have no choice of slots, so each takes the first bins that agree with
 * it. The groups that may go anywhere are then packed with those bins by the bank packer. */
#include "palette/bins.h"

#include "base/intern.h"
#include "palette/bank_packer.h"

/* Past this many the batch cannot fit, and looking for one to share would only take time. */
enum { MOST_SEARCHED_BINS = 4 * MAX_BANKS };

typedef struct {
    Arena *arena;
    const Batch *batch;
    const BankMap *map;
    Bins *out;
    Shortfall *shortfall;
    int bin_of_bank[MAX_BANKS]; /* plus one */
} Job;

static const BankRequest *request_of(const Job *job, int member) {
    return &job->batch->requests[job->batch->members[member]];
}

static Bin *bin_at(const Job *job, int number) {
    return &job->out->bins.items[number];
}

/* Returns the first. `run_start` is NO_BANK for a run of their own. */
static int add_bins(Job *job, int count, Bank bank, int run_start) {
    int first = job->out->bins.count;
    for (int i = 0; i < count; i++) {
        LIST_PUSH(job->arena, &job->out->bins,
                  (Bin){bank, NO_BANK, run_start == NO_BANK ? first : run_start});
    }
    return first;
}

static int add_numbered_bin(Job *job, Bank bank, int number, int run_start) {
    int bin = add_bins(job, 1, bank, run_start);
    bin_at(job, bin)->number = number;
    job->bin_of_bank[number] = bin + 1;
    return bin;
}

static void add_open_banks(Job *job) {
    for (int number = 0, run = NO_BANK; number < MAX_BANKS; number++) {
        const Bank *bank = &job->map->banks[number];
        int bin = bank->use == BANK_OPEN ? add_numbered_bin(job, *bank, number, run) : NO_BANK;
        run = run == NO_BANK || bin == NO_BANK ? bin : run;
    }
}

static Bank empty_bank_for(const BankRequest *request) {
    return (Bank){.use = request->exclusive ? BANK_CLOSED : BANK_OPEN};
}

static void put_group(Job *job, int member, int group, int bin) {
    bank_join(&bin_at(job, bin)->bank, &request_of(job, member)->groups[group]);
    job->out->members[member].group_bins[group] = bin;
}

static bool put_absolute(Job *job, int member) {
    const BankRequest *request = request_of(job, member);
    bool started = false;
    for (int number = 0; number < request->group_count; number++) {
        Bank wanted = empty_bank_for(request);
        bank_join(&wanted, &request->groups[number]);
        started = started || wanted.fixed;
        if (!(request->exclusive ? started : wanted.fixed)) {
            continue;
        }
        int bin = job->bin_of_bank[number] - 1;
        const Bank *present = bin >= 0 ? &bin_at(job, bin)->bank : &job->map->banks[number];
        if (!bank_admits(present, &wanted)) {
            *job->shortfall = (Shortfall){
                .clashes = true, job->batch->members[member], number, bank_clash(present, &wanted)};
            return false;
        }
        bin = bin >= 0 ? bin : add_numbered_bin(job, empty_bank_for(request), number, NO_BANK);
        put_group(job, member, number, bin);
    }
    return true;
}

/* The first of `count` bins of one run that admit `wanted`, or NO_BANK. */
static int find_run(const Job *job, const Bank *wanted, int count) {
    int end = min_int(job->out->bins.count, MOST_SEARCHED_BINS);
    for (int first = 0; first + count <= end; first++) {
        const Bin *bins = bin_at(job, first);
        int agreeing = 0;
        while (agreeing < count && bins[agreeing].run_start == bins->run_start &&
               bank_admits(&bins[agreeing].bank, &wanted[agreeing])) {
            agreeing++;
        }
        if (agreeing == count) {
            return first;
        }
    }
    return NO_BANK;
}

/* Returns the first bin. */
static int put_run(Job *job, int member) {
    const BankRequest *request = request_of(job, member);
    Bank wanted[MAX_BANKS];
    for (int group = 0; group < request->group_count; group++) {
        wanted[group] = empty_bank_for(request);
        bank_join(&wanted[group], &request->groups[group]);
    }
    int first = find_run(job, wanted, request->group_count);
    if (first == NO_BANK) {
        first = add_bins(job, request->group_count, empty_bank_for(request), NO_BANK);
    }
    for (int group = 0; group < request->group_count; group++) {
        put_group(job, member, group, first + group);
    }
    return first;
}

Bank bank_of_copy(BankCopy copy) {
    Bank bank = {.use = copy.is_fill ? BANK_FILL : BANK_CLOSED};
    if (copy.is_fill) {
        bank_put(&bank, 1, copy.fill);
    }
    return bank;
}

static int longest_fill(const Job *job, Rgb555 fill) {
    int longest = 0;
    for (int member = 0; member < job->batch->count; member++) {
        const BankRequest *request = request_of(job, member);
        for (int i = 0; i < request->copy_count; i++) {
            if (request->copies[i].is_fill && request->copies[i].fill == fill) {
                longest = max_int(longest, request->copy_length);
            }
        }
    }
    return longest;
}

/* Equal fills all start in one run, which is as long as the longest of them. */
static void put_copies(Job *job, int member, int run) {
    const BankRequest *request = request_of(job, member);
    for (int i = 0; i < request->copy_count; i++) {
        BankCopy copy = request->copies[i];
        Bank wanted = bank_of_copy(copy);
        int first = find_run(job, &wanted, 1), length = request->copy_length;
        if (first == NO_BANK) {
            bool searched = job->out->bins.count < MOST_SEARCHED_BINS;
            length = copy.is_fill && searched ? longest_fill(job, copy.fill) : length;
            run = copy.is_fill ? NO_BANK : run;
            first = add_bins(job, length, wanted, run);
        }
        job->out->members[member].copy_bins[i] = first;
    }
}

/* A group that may go to any bank, or an open bin that such groups might join. */
typedef struct {
    int member, group;
    int bin; /* NO_BANK for a group */
} Source;

typedef struct {
    LIST(BankNeed) needs;
    LIST(Source) sources;
    InternTable numbers;
    uint32_t keys[MAX_PALETTE_SIZE];
} Needs;

/* A second slot of one colour counts as another colour. False when the numbers run out. */
static bool add_to_need(Needs *needs, BankNeed *need, Rgb555 color, bool placed) {
    for (uint32_t copy = 0;; copy++) {
        uint32_t *key = &needs->keys[needs->numbers.entries.count];
        *key = copy << 16 | color;
        Bytes bytes = {(const uint8_t *)key, sizeof(*key)};
        bool full = needs->numbers.entries.count == MAX_PALETTE_SIZE - 1;
        int number =
            full ? intern_find(&needs->numbers, bytes) : intern_add(&needs->numbers, bytes);
        if (number < 0) {
            return false;
        }
        if (!set_has(&need->colors, number)) {
            set_add(&need->colors, number);
            need->placed = placed ? need->colors : need->placed;
            return true;
        }
    }
}

static void add_need(Job *job, Needs *needs, Source source) {
    const BankRequest *request = source.bin == NO_BANK ? request_of(job, source.member) : NULL;
    BankNeed need = {.bank =
                         request ? request->groups[source.group] : bin_at(job, source.bin)->bank};
    bool numbered = true;
    for (unsigned slots = need.bank.fixed & ~1U; slots && numbered; slots &= slots - 1) {
        numbered = add_to_need(needs, &need, need.bank.colors[__builtin_ctz(slots)], true);
    }
    for (int i = 0; request && i < request->loose_count && numbered; i++) {
        numbered = request->loose[i].group != source.group ||
                   add_to_need(needs, &need, request->loose[i].color, false);
    }
    if (numbered) {
        LIST_PUSH(job->arena, &needs->needs, need);
        LIST_PUSH(job->arena, &needs->sources, source);
    }
    job->shortfall->uncounted |= !numbered;
}

/* Each takes a slot that has its colour already, or else the lowest empty one. */
static void put_loose_colors(Job *job, int member, int group) {
    const BankRequest *request = request_of(job, member);
    Binned *binned = &job->out->members[member];
    Bank *bank = &bin_at(job, binned->group_bins[group])->bank;
    unsigned mine = request->groups[group].fixed | 1U;
    for (int i = 0; i < request->loose_count; i++) {
        if (request->loose[i].group != group) {
            continue;
        }
        unsigned others = bank->fixed & ~mine;
        while (others && bank->colors[__builtin_ctz(others)] != request->loose[i].color) {
            others &= others - 1;
        }
        int slot = __builtin_ctz(others ? others : ~(bank->fixed | 1U));
        bank_put(bank, slot, request->loose[i].color);
        mine |= 1U << slot;
        binned->loose_slots[i] = (uint8_t)slot;
    }
}

static void put_needs(Job *job, const Needs *needs, const int *packed) {
    int bin_of_packed[MOST_PACKED_BANKS] = {0}; /* plus one */
    for (int i = 0; i < needs->sources.count; i++) {
        Source source = needs->sources.items[i];
        if (packed[i] == NO_BANK) {
            job->shortfall->uncounted = true;
        } else if (source.bin != NO_BANK) {
            bin_of_packed[packed[i]] = source.bin + 1;
        } else {
            int *bin = &bin_of_packed[packed[i]];
            *bin = *bin ? *bin : add_bins(job, 1, (Bank){.use = BANK_OPEN}, NO_BANK) + 1;
            put_group(job, source.member, source.group, *bin - 1);
        }
    }
    for (int i = 0; i < needs->sources.count; i++) {
        Source source = needs->sources.items[i];
        if (packed[i] != NO_BANK && source.bin == NO_BANK) {
            put_loose_colors(job, source.member, source.group);
        }
    }
}

static void put_groups_anywhere(Job *job) {
    Needs needs = {.numbers.arena = job->arena};
    int wanted = bank_map_count(job->map, BANK_FREE) + bank_map_count(job->map, BANK_OPEN);
    for (int bin = 0; bin < job->out->bins.count; bin++) {
        if (bin_at(job, bin)->bank.use == BANK_OPEN) {
            add_need(job, &needs, (Source){.bin = bin});
        } else {
            wanted--;
        }
    }
    for (int member = 0; member < job->batch->count; member++) {
        const BankRequest *request = request_of(job, member);
        for (int group = 0; request->arrangement == GROUPS_ANYWHERE && group < request->group_count;
             group++) {
            add_need(job, &needs, (Source){member, group, NO_BANK});
        }
    }
    int *packed = ARENA_NEW(job->arena, int, needs.needs.count);
    bank_packer_run(job->arena, needs.needs.items, needs.needs.count, job->map->bank_size - 1,
                    job->shortfall->uncounted ? 0 : wanted, packed);
    put_needs(job, &needs, packed);
}

static Binned not_binned(Arena *arena, const BankRequest *request) {
    Binned binned = {.loose_slots = ARENA_NEW(arena, uint8_t, request->loose_count),
                     .copy_bins = ARENA_NEW(arena, int, request->copy_count)};
    for (int group = 0; group < MAX_BANKS; group++) {
        binned.group_bins[group] = NO_BANK;
    }
    return binned;
}

bool bins_pack(Arena *arena, const Batch *batch, const BankMap *map, Bins *out,
               Shortfall *shortfall) {
    *out = (Bins){.members = ARENA_NEW(arena, Binned, batch->count)};
    *shortfall = (Shortfall){0};
    Job job = {arena, batch, map, out, shortfall, {0}};
    add_open_banks(&job);
    for (int member = 0; member < batch->count; member++) {
        const BankRequest *request = request_of(&job, member);
        out->members[member] = not_binned(arena, request);
        if (request->arrangement == GROUPS_ABSOLUTE && !put_absolute(&job, member)) {
            return false;
        }
        int run = request->arrangement == GROUPS_IN_A_RUN ? put_run(&job, member) : NO_BANK;
        put_copies(&job, member, request->exclusive ? run : NO_BANK);
    }
    put_groups_anywhere(&job);
    shortfall->needed = out->bins.count - bank_map_count(map, BANK_OPEN);
    return true;
}
