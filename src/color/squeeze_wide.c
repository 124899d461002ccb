/* 8bpp sprites that take the room that is left. */
#include "color/squeeze.h"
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

static bool reduce_together(Arena *arena, Plan *const *plans, int plan_count, const Policy *policy,
                            Rgb555 *palette, int fixed_count, int gaps) {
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
        ok = plan_within(plans[i], policy, palette, count) && ok;
    }
    return ok;
}

bool squeeze_own_wide(Plan *plan, const Policy *policy, int banks) {
    Rgb555 palette[MAX_PALETTE_SIZE];
    int count = 0;
    for (int i = 0; i < plan->entries.count; i++) {
        count = colors_add(palette, count, plan->entries.items[i].color);
    }
    int gaps = banks * plan->sprite->sheet->target->bank_size - 1 - plan->entries.count;
    return reduce_together(plan->sprite->arena, &plan, 1, policy, palette, count, gaps);
}

bool squeeze_shared_wide(Arena *arena, const Sheet *sheet, Plan *const *plans, int count,
                         const Policy *policy, const Placement *others) {
    Rgb555 palette[MAX_PALETTE_SIZE];
    int fixed_count = 0, gaps = 0;
    for (int number = sheet->palette_base; number < sheet->palette_limit; number++) {
        const Bank *bank = &others->banks[number];
        for (int slot = number == 0; slot < sheet->target->bank_size && !bank->closed; slot++) {
            if (!(bank->taken >> slot & 1)) {
                gaps++;
            } else {
                fixed_count = colors_add(palette, fixed_count, bank->colors[slot]);
            }
        }
    }
    return reduce_together(arena, plans, count, policy, palette, fixed_count, gaps);
}
