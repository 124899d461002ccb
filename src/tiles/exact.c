#include "tiles/exact.h"

#include <string.h>

#include "palette/bank_packer.h"
#include "quantize/color_list.h"
#include "tiles/slots.h"

enum { MOST_NUMBERED = MAX_PALETTE_SIZE - 1, PACKER_EFFORT = 6 };

typedef struct {
    Arena *arena, *scratch;
    const Patterns *patterns;
    const TileRules *rules;
    ExactFit *out;
    uint16_t *numbers; /* a colour's number plus one, or 0 */
    Rgb555 colors[MOST_NUMBERED];
    int numbered; /* which may pass MOST_NUMBERED */
    int *tally;   /* zeros between uses */
    LIST(BankNeed) needs;
    int *need_of; /* of each pattern that starts a run; -1 if it is crowded */
} Fitting;

static void number_color(Fitting *fitting, Rgb555 color) {
    if (color != CLEAR_COLOR && !fitting->numbers[color]) {
        if (fitting->numbered < MOST_NUMBERED) {
            fitting->colors[fitting->numbered] = color;
        }
        fitting->numbers[color] = (uint16_t)++fitting->numbered;
    }
}

static void number_colors(Fitting *fitting) {
    const TileRules *rules = fitting->rules;
    for (int pattern = 0; pattern < fitting->patterns->list.count; pattern++) {
        for (int i = 0; i < TILE_PIXELS; i++) {
            number_color(fitting, fitting->out->coloring.pixels[pattern][i]);
        }
    }
    fitting->out->color_count = fitting->numbered;
    for (int at = 0; at < MAX_PALETTE_SIZE; at++) {
        if (rules->fixed.filled[at] && at % rules->bank_size >= first_drawn_slot(rules)) {
            number_color(fitting, rules->fixed.colors[at]);
        }
    }
    if (rules->draws_slot_0) {
        number_color(fitting, rules->clear_color);
    }
}

/* The colours of a run of patterns; there may be more than are listed. */
typedef struct {
    Rgb555 colors[MAX_PALETTE_SIZE];
    int pixels[MAX_PALETTE_SIZE];
    int count;
    bool has_clear;
} RunColors;

static void list_colors(Fitting *fitting, int first, RunColors *out) {
    const Rgb555(*pixels)[TILE_PIXELS] = (const void *)&fitting->out->coloring.pixels[first];
    out->count = 0;
    out->has_clear = false;
    for (int step = 0; step < fitting->patterns->list.items[first].run; step++) {
        for (int i = 0; i < TILE_PIXELS && out->count < MAX_PALETTE_SIZE; i++) {
            Rgb555 color = pixels[step][i];
            if (color == CLEAR_COLOR) {
                out->has_clear = true;
            } else if (fitting->tally[color]++ == 0) {
                out->colors[out->count++] = color;
            }
        }
    }
    for (int i = 0; i < out->count; i++) {
        out->pixels[i] = fitting->tally[out->colors[i]];
        fitting->tally[out->colors[i]] = 0;
    }
}

static void set_bank(Fitting *fitting, int first, int bank) {
    memset(fitting->out->coloring.banks + first, bank,
           (size_t)fitting->patterns->list.items[first].run);
}

/* Adds a misfit if it is. */
static bool is_crowded(Fitting *fitting, int first, RunColors *run) {
    const TileRules *rules = fitting->rules;
    int count = run->count + (rules->draws_slot_0 && run->has_clear && !rules->closed &&
                              colors_find(run->colors, run->count, rules->clear_color) < 0);
    if (count <= bank_capacity(rules)) {
        return false;
    }
    Misfit misfit = {first, MISFIT_CROWDED, .color_count = count};
    for (int named = 0; named < MOST_NAMED_COLORS && named < run->count; named++) {
        int rarest = 0;
        for (int i = 1; i < run->count; i++) {
            rarest = run->pixels[i] < run->pixels[rarest] ? i : rarest;
        }
        misfit.colors[named] = run->colors[rarest];
        run->pixels[rarest] = INT32_MAX;
    }
    LIST_PUSH(fitting->arena, &fitting->out->misfits, misfit);
    return true;
}

/* The colours that each bank has. */
typedef struct {
    Rgb555 colors[MAX_BANKS][MAX_PALETTE_SIZE];
    int counts[MAX_BANKS];
    int bank_count;
} BankColors;

/* Gives the run the first bank that has all its colours, or else adds a misfit. */
static void find_home(Fitting *fitting, const BankColors *banks, int first, const RunColors *run) {
    Misfit closest = {first, MISFIT_HOMELESS, .color_count = INT32_MAX};
    for (int bank = 0; bank < banks->bank_count; bank++) {
        Misfit misfit = {first, MISFIT_HOMELESS, .color_count = 0};
        for (int i = 0; i < run->count; i++) {
            if (colors_find(banks->colors[bank], banks->counts[bank], run->colors[i]) < 0 &&
                misfit.color_count++ < MOST_NAMED_COLORS) {
                misfit.colors[misfit.color_count - 1] = run->colors[i];
            }
        }
        if (misfit.color_count == 0) {
            set_bank(fitting, first, bank);
            return;
        }
        closest = misfit.color_count < closest.color_count ? misfit : closest;
    }
    LIST_PUSH(fitting->arena, &fitting->out->misfits, closest);
}

static void fit_closed(Fitting *fitting) {
    const TileRules *rules = fitting->rules;
    BankColors *banks = ARENA_NEW(fitting->scratch, BankColors, 1);
    banks->bank_count = clamp_int(slots_count_banks(rules, &rules->fixed), 1, rules->most_banks);
    for (int bank = 0; bank < banks->bank_count; bank++) {
        banks->counts[bank] = slots_list_colors(rules, &rules->fixed, bank, banks->colors[bank]);
    }
    RunColors run;
    for (int first = 0; first < fitting->patterns->list.count; first++) {
        if (fitting->patterns->list.items[first].run) {
            list_colors(fitting, first, &run);
            if (!is_crowded(fitting, first, &run)) {
                find_home(fitting, banks, first, &run);
            }
        }
    }
    fitting->out->coloring.bank_count = banks->bank_count;
    fitting->out->fits = fitting->out->misfits.count == 0;
}

static void fit_wide(Fitting *fitting) {
    const TileRules *rules = fitting->rules;
    Rgb555 fixed[MAX_PALETTE_SIZE];
    int needed = fitting->numbered - slots_list_colors(rules, &rules->fixed, 0, fixed);
    for (int slot = first_drawn_slot(rules); slot < rules->bank_size; slot++) {
        needed += rules->fixed.filled[slot];
    }
    fitting->out->slots_needed = needed + first_drawn_slot(rules);
    fitting->out->fits = needed <= bank_capacity(rules);
    fitting->out->coloring.bank_count = 1;
    if (fitting->out->fits) {
        memset(fitting->out->coloring.banks, 0, (size_t)fitting->patterns->list.count);
    }
}

/* The packer never counts its slot 0, so where ours is drawn the slots are moved up by one. */
static void fix_slot(const Fitting *fitting, BankNeed *need, int slot, Rgb555 color) {
    slot += fitting->rules->draws_slot_0;
    bank_put(&need->bank, slot, color);
    set_add(&need->colors, fitting->numbers[color] - 1);
    set_add(&need->placed, fitting->numbers[color] - 1);
}

/* They come first, so the packer gives them their own numbers. */
static int need_pinned_banks(Fitting *fitting) {
    const TileRules *rules = fitting->rules;
    int count = slots_count_banks(rules, &rules->fixed);
    for (int bank = 0; bank < count; bank++) {
        BankNeed need = {.bank.use = BANK_OPEN};
        for (int slot = first_drawn_slot(rules); slot < rules->bank_size; slot++) {
            if (rules->fixed.filled[bank * rules->bank_size + slot]) {
                fix_slot(fitting, &need, slot, rules->fixed.colors[bank * rules->bank_size + slot]);
            }
        }
        LIST_PUSH(fitting->scratch, &fitting->needs, need);
    }
    return count;
}

static void gather_needs(Fitting *fitting, bool numbered) {
    InternTable seen = {.arena = fitting->scratch};
    int first_need = fitting->needs.count;
    RunColors run;
    for (int first = 0; first < fitting->patterns->list.count; first++) {
        fitting->need_of[first] = -1;
        if (!fitting->patterns->list.items[first].run) {
            continue;
        }
        list_colors(fitting, first, &run);
        if (is_crowded(fitting, first, &run) || !numbered) {
            continue;
        }
        BankNeed need = {0};
        for (int i = 0; i < run.count; i++) {
            set_add(&need.colors, fitting->numbers[run.colors[i]] - 1);
        }
        if (run.has_clear && fitting->rules->draws_slot_0) {
            fix_slot(fitting, &need, 0, fitting->rules->clear_color);
        }
        ColorSet *key = ARENA_NEW(fitting->scratch, ColorSet, 2);
        key[0] = need.colors;
        key[1] = need.placed;
        fitting->need_of[first] =
            first_need + intern_add(&seen, (Bytes){(const uint8_t *)key, 2 * sizeof(ColorSet)});
        if (fitting->need_of[first] == fitting->needs.count) {
            LIST_PUSH(fitting->scratch, &fitting->needs, need);
        }
    }
}

/* Renumbers the banks that the most patterns use, and gives the others NO_BANK. */
static void keep_busiest(Fitting *fitting, int *bank_of, int count, int pinned) {
    int users[MOST_PACKED_BANKS] = {0}, numbers[MOST_PACKED_BANKS];
    for (int first = 0; first < fitting->patterns->list.count; first++) {
        if (fitting->need_of[first] >= 0 && bank_of[fitting->need_of[first]] != NO_BANK) {
            users[bank_of[fitting->need_of[first]]]++;
        }
    }
    for (int bank = 0, kept = 0; bank < count; bank++) {
        int busier = pinned;
        for (int other = pinned; other < count; other++) {
            busier += users[other] > users[bank] || (users[other] == users[bank] && other < bank);
        }
        numbers[bank] = bank < pinned || busier < fitting->rules->most_banks ? kept++ : NO_BANK;
    }
    for (int need = 0; need < fitting->needs.count; need++) {
        bank_of[need] = bank_of[need] == NO_BANK ? NO_BANK : numbers[bank_of[need]];
    }
}

static void report_homeless(Fitting *fitting, const int *bank_of) {
    BankColors *banks = ARENA_NEW(fitting->scratch, BankColors, 1);
    banks->bank_count = fitting->out->coloring.bank_count;
    for (int need = 0; need < fitting->needs.count; need++) {
        ColorSet set = fitting->needs.items[need].colors;
        int bank = bank_of[need];
        for (int i = 0; bank != NO_BANK && i < set_size(set); i++) {
            banks->counts[bank] = colors_add(banks->colors[bank], banks->counts[bank],
                                             fitting->colors[set_member(set, i)]);
        }
    }
    RunColors run;
    for (int first = 0; first < fitting->patterns->list.count; first++) {
        if (fitting->need_of[first] >= 0 && bank_of[fitting->need_of[first]] == NO_BANK) {
            list_colors(fitting, first, &run);
            find_home(fitting, banks, first, &run);
        }
    }
}

static void fit_narrow(Fitting *fitting) {
    const TileRules *rules = fitting->rules;
    ExactFit *out = fitting->out;
    bool numbered = fitting->numbered <= MOST_NUMBERED;
    int pinned = numbered ? need_pinned_banks(fitting) : 0;
    fitting->need_of = ARENA_NEW(fitting->scratch, int, fitting->patterns->list.count);
    gather_needs(fitting, numbered);
    if (!numbered) {
        return;
    }
    int *bank_of = ARENA_NEW(fitting->scratch, int, fitting->needs.count);
    int count = bank_packer_run_with(PACKER_EFFORT, fitting->scratch, fitting->needs.items,
                                     fitting->needs.count, bank_capacity(rules), rules->most_banks,
                                     bank_of);
    out->banks_needed = count < MOST_PACKED_BANKS ? count : 0;
    out->coloring.bank_count = clamp_int(count, 1, rules->most_banks);
    keep_busiest(fitting, bank_of, count, pinned);
    for (int first = 0; first < fitting->patterns->list.count; first++) {
        if (fitting->need_of[first] >= 0 && bank_of[fitting->need_of[first]] != NO_BANK) {
            set_bank(fitting, first, bank_of[fitting->need_of[first]]);
        }
    }
    report_homeless(fitting, bank_of);
    out->fits = out->misfits.count == 0 && count <= rules->most_banks;
}

/* `out` is zeros but for its pixels. */
static void fit_pixels(Arena *arena, const Patterns *patterns, const TileRules *rules,
                       ExactFit *out) {
    size_t count = (size_t)patterns->list.count;
    out->coloring.banks = memset(ARENA_NEW(arena, uint8_t, count), NO_EXACT_BANK, count);
    Fitting fitting = {arena, arena_child(arena), patterns, rules, .out = out};
    fitting.numbers = ARENA_NEW(fitting.scratch, uint16_t, RGB555_COUNT);
    fitting.tally = ARENA_NEW(fitting.scratch, int, RGB555_COUNT);
    number_colors(&fitting);
    if (rules->closed) {
        fit_closed(&fitting);
    } else if (rules->bank_size > NARROW_BANK_SIZE) {
        fit_wide(&fitting);
    } else {
        fit_narrow(&fitting);
    }
    arena_free(fitting.scratch);
}

void exact_fit(Arena *arena, const Patterns *patterns, const TileRules *rules, ExactFit *out) {
    *out = (ExactFit){.coloring.pixels = arena_alloc(arena, (size_t)patterns->list.count,
                                                     sizeof *out->coloring.pixels)};
    for (int pattern = 0; pattern < patterns->list.count; pattern++) {
        for (int i = 0; i < TILE_PIXELS; i++) {
            Rgba color = patterns->list.items[pattern].pixels[i];
            out->coloring.pixels[pattern][i] = color.a ? rgb555_from_rgba(color) : CLEAR_COLOR;
        }
    }
    fit_pixels(arena, patterns, rules, out);
}

void exact_refit(Arena *arena, const Patterns *patterns, const TileRules *rules,
                 Coloring *coloring) {
    ExactFit fit = {.coloring.pixels = coloring->pixels};
    fit_pixels(arena, patterns, rules, &fit);
    if (fit.fits && fit.coloring.bank_count < coloring->bank_count) {
        *coloring = fit.coloring;
    }
}
