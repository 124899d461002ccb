#include "palette/batch.h"

#include <string.h>

typedef struct {
    Bins bins;
    BankMap *map;
    unsigned numbered; /* a bit for each bank that a bin has */
} Numbering;

static void give_number(Numbering *numbering, Bin *bin, int number) {
    bin->number = number;
    bank_join(&numbering->map->banks[number], &bin->bank);
}

/* Where a run shares the most banks with what the map held before, and then the lowest. */
static int find_start(const Numbering *numbering, const Bin *run, int length) {
    int best = NO_BANK, most_shared = -1;
    for (int start = 0; start + length <= MAX_BANKS; start++) {
        int fitting = 0, shared = 0;
        for (; fitting < length && !(numbering->numbered >> (start + fitting) & 1); fitting++) {
            const Bank *bank = &numbering->map->banks[start + fitting];
            if (!bank_admits(bank, &run[fitting].bank)) {
                break;
            }
            shared += bank->use != BANK_FREE;
        }
        if (fitting == length && shared > most_shared) {
            best = start;
            most_shared = shared;
        }
    }
    return best;
}

/* A run gets its banks when it is first asked for, so that banks come in the order of their
 * requests. NO_BANK if there is no room. */
static int number_of(Numbering *numbering, int bin) {
    if (bin == NO_BANK) {
        return NO_BANK;
    }
    Bin *bins = numbering->bins.bins.items;
    if (bins[bin].number == NO_BANK) {
        int first = bins[bin].run_start, length = 0;
        while (first + length < numbering->bins.bins.count &&
               bins[first + length].run_start == first) {
            length++;
        }
        int start = find_start(numbering, &bins[first], length);
        for (int i = 0; i < length && start != NO_BANK; i++) {
            give_number(numbering, &bins[first + i], start + i);
            numbering->numbered |= 1U << (start + i);
        }
    }
    return bins[bin].number;
}

static void add_bank(BankGrant *grant, int bank) {
    grant->refused |= bank == NO_BANK;
    grant->banks |= bank == NO_BANK ? 0 : 1U << bank;
}

static void grant_bins(Numbering *numbering, const BankRequest *request, const Binned *binned,
                       BankGrant *grant) {
    bool absolute = request->arrangement == GROUPS_ABSOLUTE;
    grant->banks = 0;
    grant->refused = false;
    for (int group = 0; group < request->group_count; group++) {
        int bank = number_of(numbering, binned->group_bins[group]);
        grant->group_banks[group] = (int8_t)bank;
        if (bank != NO_BANK || !absolute) {
            add_bank(grant, bank);
        }
    }
    memset(grant->loose_indices, 0, (size_t)request->loose_count);
    for (int i = 0; i < request->loose_count && !absolute && !grant->refused; i++) {
        grant->loose_indices[i] =
            (uint8_t)(grant->group_banks[request->loose[i].group] * numbering->map->bank_size +
                      binned->loose_slots[i]);
    }
    for (int i = 0; i < request->copy_count; i++) {
        grant->copy_banks[i] = number_of(numbering, binned->copy_bins[i]);
        grant->refused |= grant->copy_banks[i] == NO_BANK;
    }
}

bool batch_place_groups(Arena *arena, const Batch *batch, BankMap *map, Shortfall *shortfall) {
    Arena *scratch = arena_child(arena);
    Numbering numbering = {.map = map};
    bool packed = bins_pack(scratch, batch, map, &numbering.bins, shortfall), ok = packed;
    for (int i = 0; packed && i < numbering.bins.bins.count; i++) {
        Bin *bin = &numbering.bins.bins.items[i];
        if (bin->number != NO_BANK) {
            numbering.numbered |= (unsigned)(map->banks[bin->number].use == BANK_FREE)
                                  << bin->number;
            give_number(&numbering, bin, bin->number);
        }
    }
    for (int member = 0; member < batch->count; member++) {
        int request = batch->members[member];
        if (packed) {
            grant_bins(&numbering, &batch->requests[request], &numbering.bins.members[member],
                       &batch->grants[request]);
        }
        batch->grants[request].refused |= !packed;
        ok = ok && !batch->grants[request].refused;
    }
    arena_free(scratch);
    return ok;
}

/* An index that has the colour and is not `mine` already, or else an empty one, in an open bank if
 * possible. 0 if there is none. */
static int find_index(const BankMap *map, Rgb555 color, const bool *mine) {
    int size = map->bank_size, best = 0, best_rank = 0;
    for (int number = 0; number < MAX_BANKS; number++) {
        const Bank *bank = &map->banks[number];
        int rank = bank->use == BANK_OPEN ? 2 : 1;
        for (int slot = number == 0; slot < size && bank_is_shared(bank); slot++) {
            if (bank_has(bank, slot)) {
                if (bank->colors[slot] == color && !mine[number * size + slot]) {
                    return number * size + slot;
                }
            } else if (rank > best_rank) {
                best_rank = rank;
                best = number * size + slot;
            }
        }
    }
    return best;
}

static void put_at_index(BankMap *map, int index, Rgb555 color) {
    Bank *bank = &map->banks[index / map->bank_size];
    bank_put(bank, index % map->bank_size, color);
    bank->use = BANK_OPEN;
}

bool place_absolute_colors(const BankRequest *request, BankMap *map, BankGrant *grant) {
    bool mine[MAX_PALETTE_SIZE] = {0};
    for (int index = 0; index < request->group_count * map->bank_size; index++) {
        mine[index] = bank_has(&request->groups[index / map->bank_size], index % map->bank_size);
    }
    for (int i = 0; i < request->loose_count && !grant->refused; i++) {
        int index = find_index(map, request->loose[i].color, mine);
        add_bank(grant, index > 0 ? index / map->bank_size : NO_BANK);
        if (index > 0) {
            mine[index] = true;
            grant->loose_indices[i] = (uint8_t)index;
            put_at_index(map, index, request->loose[i].color);
        }
    }
    return !grant->refused;
}

void grant_enter(const BankRequest *request, const BankGrant *grant, BankMap *map) {
    for (int group = 0; group < request->group_count; group++) {
        if (grant->group_banks[group] != NO_BANK) {
            Bank *bank = &map->banks[grant->group_banks[group]];
            bank_join(bank, &request->groups[group]);
            bank->use = request->exclusive ? BANK_CLOSED : BANK_OPEN;
        }
    }
    for (int i = 0; i < request->loose_count; i++) {
        if (grant->loose_indices[i]) {
            put_at_index(map, grant->loose_indices[i], request->loose[i].color);
        }
    }
    for (int i = 0; i < request->copy_count; i++) {
        Bank bank = bank_of_copy(request->copies[i]);
        for (int layer = 0; layer < request->copy_length; layer++) {
            bank_join(&map->banks[grant->copy_banks[i] + layer], &bank);
        }
    }
}
