/* Simulated annealing. A bank holds inks: colours that keep their number while their slots change.
 * A colourway draws each part of its shape with an ink, and its tile is the list of their slots.
 *
 * A move takes a colourway, a bank and the tile of another colourway of that shape, and rearranges
 * the bank until the two are one tile. That may split other tiles, so it is priced and perhaps
 * undone. A second kind of move only changes a colourway's bank, which frees slots. */
#include "tiles/slot_search.h"

#include <string.h>

#include "base/random.h"
#include "quantize/color_list.h"
#include "tiles/shapes.h"
#include "tiles/slots.h"

enum {
    TILE_COST = 16, /* against 1 for each ink, since free slots make later moves possible */
    HOTTEST = 6,
    SLOT_BITS = 4,
    STEPS_PER_SURPLUS_TILE = 60000,
    MOST_STEPS = 9000000,
    SPARE_BANK_SHARE = 8, /* of those steps, for each further bank */
};

typedef struct {
    Rgb555 colors[NARROW_BANK_SIZE];
    int users[NARROW_BANK_SIZE];
    uint8_t slot_of[NARROW_BANK_SIZE], ink_at[NARROW_BANK_SIZE];
    unsigned pinned; /* a bit an ink, whose number is its slot */
} Bank;

/* Where a colourway is drawn. */
typedef struct {
    uint8_t inks[NARROW_BANK_SIZE];
    unsigned ink_set;
    int bank, reading;
} Seat;

typedef struct {
    Bank banks[MAX_BANKS];
    int bank_count;
    Seat *seats;
    uint64_t *tiles;
    int tile_count, ink_count;
} State;

typedef struct {
    int colorway;
    uint64_t tile;
} Change;

typedef struct {
    const TileRules *rules;
    Shapes shapes;
    int *shape_starts, *by_shape; /* the colourways of each shape */
    int *shared;                  /* those whose shape has others */
    int shared_count;
    State state;
    Change *changes; /* since the move began */
    int change_count;
    int64_t steps;
    Random random;
} Search;

static const Colorway *colorway_at(const Search *search, int number) {
    return &search->shapes.colorways.items[number];
}

static int count_alike(const Search *search, int number) {
    const int *start = &search->shape_starts[colorway_at(search, number)->shape];
    return start[1] - start[0];
}

static uint64_t tile_of(const Search *search, int number) {
    const Seat *seat = &search->state.seats[number];
    const Bank *bank = &search->state.banks[seat->bank];
    uint64_t tile = 0;
    for (int part = colorway_at(search, number)->color_count - 1; part >= 0; part--) {
        tile = tile << SLOT_BITS | bank->slot_of[seat->inks[part]];
    }
    return tile;
}

static void update_tile(Search *search, int number) {
    uint64_t *tiles = search->state.tiles;
    uint64_t before = tiles[number], after = tile_of(search, number);
    if (before == after) {
        return;
    }
    const int *start = &search->shape_starts[colorway_at(search, number)->shape];
    int had = 0, has = 0;
    for (int i = start[0]; i < start[1]; i++) {
        had += tiles[search->by_shape[i]] == before;
        has += tiles[search->by_shape[i]] == after;
    }
    search->steps -= 4 + (start[1] - start[0]) / 4;
    search->state.tile_count += (has == 0) - (had == 1);
    search->changes[search->change_count++] = (Change){number, before};
    tiles[number] = after;
}

static bool is_free(const Bank *bank, int ink) {
    return !bank->users[ink] && !(bank->pinned >> ink & 1);
}

static bool holds(const Bank *bank, int ink, Rgb555 color) {
    return !is_free(bank, ink) && bank->colors[ink] == color;
}

/* An ink of this colour, or else a free one, or else -1; none of `taken`. */
static int find_ink(const Search *search, const Bank *bank, Rgb555 color, unsigned taken) {
    int spare = -1;
    for (int ink = first_drawn_slot(search->rules); ink < search->rules->bank_size; ink++) {
        if (!(taken >> ink & 1) && holds(bank, ink, color)) {
            return ink;
        }
        spare = spare < 0 && is_free(bank, ink) ? ink : spare;
    }
    return spare;
}

static void take_ink(State *state, Seat *seat, int part, int ink, Rgb555 color) {
    Bank *bank = &state->banks[seat->bank];
    state->ink_count += is_free(bank, ink);
    bank->colors[ink] = color;
    bank->users[ink]++;
    seat->inks[part] = (uint8_t)ink;
    seat->ink_set |= 1U << ink;
}

static void leave_seat(State *state, Seat *seat) {
    Bank *bank = &state->banks[seat->bank];
    for (unsigned inks = seat->ink_set; inks; inks &= inks - 1) {
        bank->users[__builtin_ctz(inks)]--;
        state->ink_count -= is_free(bank, __builtin_ctz(inks));
    }
    seat->ink_set = 0;
}

/* Returns the inks that moved. */
static unsigned move_ink(Bank *bank, int ink, int slot) {
    int other = bank->ink_at[slot], from = bank->slot_of[ink];
    bank->ink_at[from] = (uint8_t)other;
    bank->slot_of[other] = (uint8_t)from;
    bank->ink_at[slot] = (uint8_t)ink;
    bank->slot_of[ink] = (uint8_t)slot;
    return ink == other ? 0 : 1U << ink | 1U << other;
}

/* Seats a colourway in its bank: as `*tile`, or without one wherever its colours are. */
static bool take_seat(Search *search, int number, const uint64_t *tile, unsigned *moved) {
    const Colorway *colorway = colorway_at(search, number);
    Seat *seat = &search->state.seats[number];
    Bank *bank = &search->state.banks[seat->bank];
    bool repeats_colors = random_below(&search->random, 2);
    for (int part = 0; part < colorway->color_count; part++) {
        Rgb555 color = colorway->readings[seat->reading][part];
        int slot = tile ? (int)((*tile >> SLOT_BITS * part) % NARROW_BANK_SIZE) : 0;
        int ink = bank->ink_at[slot];
        if (!tile || !(holds(bank, ink, color) || (repeats_colors && is_free(bank, ink)))) {
            if (tile && bank->pinned >> ink & 1) {
                return false;
            }
            ink = find_ink(search, bank, color, tile ? bank->pinned : 0);
            if (ink < 0) {
                return false;
            }
            *moved |= tile ? move_ink(bank, ink, slot) : 0;
        }
        take_ink(&search->state, seat, part, ink, color);
    }
    return true;
}

static bool shows_clear(const Search *search, const Bank *bank) {
    return !search->rules->draws_slot_0 ||
           (bank->pinned & 1 && bank->colors[0] == search->rules->clear_color);
}

static void try_move(Search *search, int number, int to, const uint64_t *tile, int allowance) {
    State *state = &search->state;
    const Colorway *colorway = colorway_at(search, number);
    Seat *seat = &state->seats[number];
    search->steps -= 12;
    if (colorway->has_clear && !shows_clear(search, &state->banks[to])) {
        return;
    }
    const Seat old_seat = *seat;
    const Bank old_from = state->banks[seat->bank], old_to = state->banks[to];
    const int old_tiles = state->tile_count, old_inks = state->ink_count;
    search->change_count = 0;
    leave_seat(state, seat);
    seat->bank = to;
    seat->reading = random_below(&search->random, colorway->reading_count);
    unsigned moved = 0;
    if (take_seat(search, number, tile, &moved)) {
        update_tile(search, number);
        for (int i = 0; moved && i < search->shared_count; i++) {
            const Seat *other = &state->seats[search->shared[i]];
            if (other->bank == to && other->ink_set & moved) {
                update_tile(search, search->shared[i]);
            }
        }
        search->steps -= moved ? search->shared_count / 4 : 0;
        if (TILE_COST * (state->tile_count - old_tiles) + state->ink_count - old_inks <=
            allowance) {
            return;
        }
    }
    while (search->change_count > 0) {
        const Change *change = &search->changes[--search->change_count];
        state->tiles[change->colorway] = change->tile;
    }
    *seat = old_seat;
    state->banks[to] = old_to;
    state->banks[seat->bank] = old_from;
    state->tile_count = old_tiles;
    state->ink_count = old_inks;
}

static void anneal(Search *search, int64_t steps, int hottest) {
    State *state = &search->state;
    Random *random = &search->random;
    search->steps = steps;
    while (search->steps > 0 && state->tile_count > search->shapes.shape_count) {
        /* Each doubling of the odds against it allows a move to cost one temperature more. */
        int64_t odds = __builtin_ctzll(random_next(random) | 1ULL << 32);
        int allowance = (int)(odds * hottest * search->steps / steps);
        int bank = random_below(random, state->bank_count);
        if (random_below(random, 4) == 0) {
            try_move(search, random_below(random, search->shapes.colorways.count), bank, NULL,
                     allowance);
            continue;
        }
        int number = search->shared[random_below(random, search->shared_count)];
        int other = search->by_shape[search->shape_starts[colorway_at(search, number)->shape] +
                                     random_below(random, count_alike(search, number))];
        uint64_t tile = state->tiles[other];
        search->steps--;
        if (tile != state->tiles[number]) {
            bank = random_below(random, 3) ? bank : state->seats[number].bank;
            try_move(search, number, bank, &tile, allowance);
        }
    }
}

static void copy_state(const Search *search, State *to, const State *from) {
    size_t count = (size_t)search->shapes.colorways.count;
    State copy = *from;
    copy.seats = memcpy(to->seats, from->seats, count * sizeof(Seat));
    copy.tiles = memcpy(to->tiles, from->tiles, count * sizeof(uint64_t));
    *to = copy;
}

static State new_state(Arena *arena, const Search *search) {
    return (State){.seats = ARENA_NEW(arena, Seat, search->shapes.colorways.count),
                   .tiles = ARENA_NEW(arena, uint64_t, search->shapes.colorways.count)};
}

static void open_bank(Search *search) {
    const TileRules *rules = search->rules;
    int number = search->state.bank_count++;
    Bank *bank = &search->state.banks[number];
    *bank = (Bank){0};
    for (int slot = 0; slot < rules->bank_size; slot++) {
        bank->slot_of[slot] = bank->ink_at[slot] = (uint8_t)slot;
        bank->colors[slot] = rules->fixed.colors[number * rules->bank_size + slot];
        bank->pinned |= (unsigned)rules->fixed.filled[number * rules->bank_size + slot] << slot;
    }
}

/* Only a result with fewer tiles is kept, so a further bank is never taken for nothing. */
static void improve(Search *search, Arena *arena) {
    State *state = &search->state, best = new_state(arena, search);
    int surplus = state->tile_count - search->shapes.shape_count;
    int64_t steps = min_int(surplus, MOST_STEPS / STEPS_PER_SURPLUS_TILE) * STEPS_PER_SURPLUS_TILE;
    copy_state(search, &best, state);
    anneal(search, steps, HOTTEST);
    for (bool first = true; first || state->tile_count < best.tile_count; first = false) {
        if (state->tile_count < best.tile_count) {
            copy_state(search, &best, state);
        }
        if (search->rules->spends_banks && best.bank_count < search->rules->most_banks) {
            copy_state(search, state, &best);
            open_bank(search);
            anneal(search, steps / SPARE_BANK_SHARE, HOTTEST / 2);
        }
    }
    copy_state(search, state, &best);
}

static void group_by_shape(Search *search, Arena *arena) {
    int count = search->shapes.colorways.count;
    int *starts = search->shape_starts = ARENA_NEW(arena, int, search->shapes.shape_count + 2);
    search->by_shape = ARENA_NEW(arena, int, count);
    search->shared = ARENA_NEW(arena, int, count);
    for (int i = 0; i < count; i++) {
        starts[colorway_at(search, i)->shape + 2]++;
    }
    for (int shape = 0; shape < search->shapes.shape_count; shape++) {
        starts[shape + 2] += starts[shape + 1];
    }
    for (int i = 0; i < count; i++) {
        search->by_shape[starts[colorway_at(search, i)->shape + 1]++] = i;
    }
    for (int i = 0; i < count; i++) {
        if (count_alike(search, i) > 1) {
            search->shared[search->shared_count++] = i;
        }
    }
}

static void order_light_first(const Search *search, Bank *bank) {
    Rgb555 colors[NARROW_BANK_SIZE];
    int count = 0, first = first_drawn_slot(search->rules);
    for (int ink = first; ink < search->rules->bank_size; ink++) {
        if (bank->users[ink] && !(bank->pinned >> ink & 1)) {
            colors[count++] = bank->colors[ink];
        }
    }
    colors_sort_light_first(colors, count);
    for (int i = 0, slot = first; i < count; slot++) {
        if (!(bank->pinned >> slot & 1)) {
            move_ink(bank, find_ink(search, bank, colors[i++], bank->pinned), slot);
        }
    }
}

static void seat_all(Search *search, Arena *arena, int bank_count) {
    State *state = &search->state;
    int count = search->shapes.colorways.count;
    while (state->bank_count < bank_count) {
        open_bank(search);
    }
    for (int i = 0; i < count; i++) {
        Bank *bank = &state->banks[state->seats[i].bank = colorway_at(search, i)->bank];
        if (colorway_at(search, i)->has_clear && search->rules->draws_slot_0) {
            bank->pinned |= 1;
            bank->colors[0] = search->rules->clear_color;
        }
    }
    for (int i = 0; i < count; i++) {
        take_seat(search, i, NULL, &(unsigned){0});
    }
    for (int bank = 0; bank < bank_count; bank++) {
        order_light_first(search, &state->banks[bank]);
    }
    InternTable seen = {.arena = arena};
    for (int i = 0; i < count; i++) {
        uint64_t *key = ARENA_NEW(arena, uint64_t, 2);
        key[0] = state->tiles[i] = tile_of(search, i);
        key[1] = (uint64_t)colorway_at(search, i)->shape;
        intern_add(&seen, (Bytes){(const uint8_t *)key, 2 * sizeof *key});
    }
    state->tile_count = seen.entries.count;
}

static void write_out(const Search *search, int pattern_count, const Coloring *coloring,
                      Indexing *out) {
    const State *state = &search->state;
    int bank_size = search->rules->bank_size;
    out->palette = (Slots){0};
    out->bank_count = state->bank_count;
    for (int at = 0; at < state->bank_count * bank_size; at++) {
        const Bank *bank = &state->banks[at / bank_size];
        int ink = bank->ink_at[at % bank_size];
        out->palette.filled[at] = !is_free(bank, ink);
        out->palette.colors[at] = is_free(bank, ink) ? 0 : bank->colors[ink];
    }
    for (int pattern = 0; pattern < pattern_count; pattern++) {
        const Colorway *colorway = colorway_at(search, search->shapes.colorway_of[pattern]);
        const Seat *seat = &state->seats[search->shapes.colorway_of[pattern]];
        out->banks[pattern] = (uint8_t)seat->bank;
        for (int i = 0; i < TILE_PIXELS; i++) {
            int part = colors_find(colorway->readings[seat->reading], colorway->color_count,
                                   coloring->pixels[pattern][i]);
            out->slots[pattern][i] =
                part < 0 ? 0 : state->banks[seat->bank].slot_of[seat->inks[part]];
        }
    }
}

void slot_search(Arena *arena, const Patterns *patterns, const TileRules *rules,
                 const Coloring *coloring, Indexing *out) {
    Arena *scratch = arena_child(arena);
    Search search = {.rules = rules, .shapes = shapes_sort(scratch, patterns, coloring)};
    search.state = new_state(scratch, &search);
    search.changes = ARENA_NEW(scratch, Change, search.shapes.colorways.count + 1);
    group_by_shape(&search, scratch);
    seat_all(&search, scratch,
             max_int(coloring->bank_count, slots_count_banks(rules, &rules->fixed)));
    improve(&search, scratch);
    write_out(&search, patterns->list.count, coloring, out);
    arena_free(scratch);
}
