#include "color/leftovers.h"

#include <string.h>

#include "color/planner.h"
#include "quantize/search.h"

/* Adds the colours that `palette` lacks. False if that makes more than `most`. */
static bool add_exactly(Plan *const *plans, int plan_count, Rgb555 *palette, int *count, int most) {
    for (int i = 0; i < plan_count; i++) {
        const Inks *inks = &plans[i]->sprite->census.inks;
        if (!inks->pixels) {
            return false;
        }
        for (int ink = 1; ink < inks->count; ink++) {
            if (inks->used[ink] && colors_find(palette, *count, inks->colors[ink]) < 0) {
                if (*count >= most) {
                    return false;
                }
                palette[(*count)++] = inks->colors[ink];
            }
        }
    }
    return true;
}

static bool reduce_together(Arena *arena, Plan *const *plans, int plan_count, Rgb555 *palette,
                            int fixed_count, int gaps) {
    int count = fixed_count, most = min_int(fixed_count + gaps, MAX_PALETTE_SIZE - 1);
    if (!add_exactly(plans, plan_count, palette, &count, most)) {
        Arena *scratch = arena_child(arena);
        Samples samples = {0};
        for (int i = 0; i < plan_count; i++) {
            samples_add_frames(scratch, &samples, &plans[i]->sprite->source, false);
        }
        count = quantize_search(scratch, &samples, fixed_count, most, palette);
        arena_free(scratch);
    }
    /* With no room at all, one colour each lets placement say who took it. */
    if (count == 0) {
        palette[count++] = 0;
    }
    bool ok = true;
    for (int i = 0; i < plan_count; i++) {
        ok = plan_within(plans[i], palette, count) && ok;
    }
    return ok;
}

static bool waits(const Plan *plan) {
    return !plan->absent && plan->kind == PLAN_WAITING;
}

static bool reduce_alone(Plan *plan, int banks) {
    Rgb555 palette[MAX_PALETTE_SIZE];
    int count = 0;
    for (int i = 0; i < plan->entries.count; i++) {
        count = colors_add(palette, count, plan->entries.items[i].color);
    }
    int gaps = banks * plan->sprite->sheet->target->bank_size - 1 - plan->entries.count;
    return reduce_together(plan->sprite->arena, &plan, 1, palette, count, gaps);
}

/* What a scene has left, and for how many. The sprites that share banks count as one. */
typedef struct {
    int banks, claims;
} Spare;

/* Those with banks of their own split the free ones evenly. */
static bool share_out_banks(Arena *arena, const Cast *cast, Plan *plans, const Placed *placed) {
    Spare *spares = ARENA_NEW(arena, Spare, cast->scene_count);
    for (int scene = 0; scene < cast->scene_count; scene++) {
        bool others = false;
        for (int i = 0; i < cast->members[scene].count; i++) {
            const Plan *plan = &plans[cast->members[scene].items[i]];
            spares[scene].claims += waits(plan) && plan->sprite->own;
            others |= waits(plan) && !plan->sprite->own;
        }
        spares[scene].claims += others;
        spares[scene].banks = bank_map_count(&placed->placement.maps[scene], BANK_FREE);
    }
    bool ok = true;
    for (int i = 0; i < cast->sheet->sprite_count; i++) {
        const Sprite *sprite = &cast->sprites[i];
        if (!waits(&plans[i]) || !sprite->own) {
            continue;
        }
        BankMap room = placed_room(placed, sprite);
        int share = bank_map_count(&room, BANK_FREE), first, held;
        for (int j = 0; j < sprite->scenes.count; j++) {
            const Spare *spare = &spares[sprite->scenes.items[j]];
            share = min_int(share, spare->banks / spare->claims);
        }
        for (int j = 0; j < sprite->scenes.count; j++) {
            spares[sprite->scenes.items[j]].banks -= share;
            spares[sprite->scenes.items[j]].claims--;
        }
        placed_span(placed, plans, i, &first, &held);
        ok = reduce_alone(&plans[i], held + share) && ok;
    }
    return ok;
}

static bool same_scenes(const Sprite *a, const Sprite *b) {
    return a->scenes.count == b->scenes.count &&
           (!a->scenes.count ||
            !memcmp(a->scenes.items, b->scenes.items, (size_t)a->scenes.count * sizeof(int)));
}

/* The most waiting sprites of other scenes than its own that it meets at once. */
static int count_rivals(const Cast *cast, const Plan *plans, const Sprite *sprite) {
    int most = 0;
    for (int i = 0; i < sprite->scenes.count; i++) {
        const Ints *members = &cast->members[sprite->scenes.items[i]];
        int rivals = 0;
        for (int j = 0; j < members->count; j++) {
            const Plan *plan = &plans[members->items[j]];
            rivals += waits(plan) && !same_scenes(plan->sprite, sprite);
        }
        most = max_int(most, rivals);
    }
    return most;
}

/* Those of the same scenes as `first` draw with the colours that are there, and fill their share of
 * the gaps. */
static bool share_out_gaps(Arena *arena, const Cast *cast, Plan *plans, const Placed *placed,
                           const Sprite *first, int step) {
    LIST(Plan *) company = {0};
    for (int i = 0; i < cast->sheet->sprite_count; i++) {
        if (waits(&plans[i]) && same_scenes(plans[i].sprite, first)) {
            LIST_PUSH(arena, &company, &plans[i]);
        }
    }
    BankMap room = placed_room(placed, first);
    Rgb555 palette[MAX_PALETTE_SIZE];
    int count = 0, gaps = 0, rivals = count_rivals(cast, plans, first);
    for (int index = 1; index < MAX_BANKS * room.bank_size; index++) {
        const Bank *bank = &room.banks[index / room.bank_size];
        int slot = index % room.bank_size;
        gaps += bank_is_shared(bank) && !bank_has(bank, slot);
        if (bank_is_shared(bank) && bank_has(bank, slot) && bank->colors[slot] != MIXED_COLOR) {
            count = colors_add(palette, count, bank->colors[slot]);
        }
    }
    gaps -= gaps * rivals / max_int(company.count + rivals, 1);
    bool ok = reduce_together(arena, company.items, company.count, palette, count, gaps);
    for (int i = 0; i < company.count; i++) {
        company.items[i]->lateness = step;
    }
    return ok;
}

Leftovers leftovers_share_out(Arena *arena, const Cast *cast, Plan *plans, const Placed *placed,
                              int step) {
    const Sprite *first = NULL; /* of the most scenes, as those have the least room */
    bool own = false;
    for (int i = 0; i < cast->sheet->sprite_count; i++) {
        const Sprite *sprite = &cast->sprites[i];
        if (waits(&plans[i])) {
            own |= sprite->own;
            first = !first || sprite->scenes.count > first->scenes.count ? sprite : first;
        }
    }
    if (!first) {
        return LEFTOVERS_NONE_WAITS;
    }
    Arena *scratch = arena_child(arena);
    bool ok = own ? share_out_banks(scratch, cast, plans, placed)
                  : share_out_gaps(scratch, cast, plans, placed, first, step);
    arena_free(scratch);
    return ok ? LEFTOVERS_SHARED_OUT : LEFTOVERS_FAULTY;
}
