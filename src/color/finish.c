#include "color/finish.h"

#include <string.h>

#include "color/variants.h"

/* An ink that no pixel has repeats one that some pixel has, so that it adds no bank or colour. */
static void describe_inks(const Plan *plan, const Home *home, Reduced *reduced,
                          SpriteBanks *banks) {
    const Sprite *sprite = plan->sprite;
    Inks inks = plan->inks;
    while (inks.count > 1 && !inks.used[inks.count - 1]) {
        inks.count--;
    }
    *reduced = (Reduced){sprite->art->frames.size, sprite->art->frames.count, inks.pixels,
                         inks.count, .source_colors = sprite->census.color_count};
    for (int ink = 1; ink < inks.count; ink++) {
        int entry = plan->entry_of_ink[inks.used[ink] ? ink : inks.count - 1];
        inks.colors[ink] = reduced->colors[ink] = plan->entries.items[entry].color;
        banks->index_of_ink[ink] = home->index_of_entry[entry];
    }
    Rgb555 drawn[MAX_PALETTE_SIZE];
    reduced->drawn_colors = inks_list_colors(&inks, drawn);
}

static bool finish_sprite(Arena *arena, Plan *plan, const Home *home, Rgb555 *ram, Reduced *reduced,
                          SpriteBanks *banks) {
    const SpriteSpec *spec = plan->sprite->spec;
    int size = plan->sprite->sheet->target->bank_size;
    int *pins = ARENA_NEW(arena, int, spec->pins.count);
    VariantBanks *variants = ARENA_NEW(arena, VariantBanks, spec->variants.count);
    *banks = (SpriteBanks){.first_bank = home->first_bank, home->bank_count, variants, pins};
    describe_inks(plan, home, reduced, banks);
    for (int i = 0; i < spec->pins.count; i++) {
        pins[i] = spec->pins.items[i].slot + (is_wide(plan->sprite) ? 0 : home->first_bank * size);
    }
    if (spec->variants.count && !variants_finish(plan, ram, banks, variants, reduced)) {
        return false;
    }
    for (int i = 0; i < spec->variants.count; i++) {
        variants[i].bank = home->variant_banks[i];
        if (variants[i].bank != NO_BANK) {
            memcpy(ram + variants[i].bank * size, variants[i].colors,
                   (size_t)(home->bank_count * size) * sizeof(Rgb555));
        }
    }
    reduced->lossy = plan->lossy;
    return true;
}

bool finish_colors(Arena *arena, const Sheet *sheet, Plan *plans, const Placement *placement,
                   Colored *out) {
    Reduced *reduced = ARENA_NEW(arena, Reduced, sheet->sprite_count);
    SpriteBanks *banks = ARENA_NEW(arena, SpriteBanks, sheet->sprite_count);
    *out = (Colored){.bank_end = 32 - __builtin_clz(placement->used | 1U << sheet->palette_base),
                     reduced,
                     banks};
    int size = sheet->target->bank_size;
    for (int bank = sheet->palette_base; bank < out->bank_end; bank++) {
        memcpy(out->colors + bank * size, placement->banks[bank].colors,
               (size_t)size * sizeof(Rgb555));
    }
    bool ok = true;
    for (int i = 0; i < sheet->sprite_count; i++) {
        ok = finish_sprite(arena, &plans[i], &placement->homes[i], out->colors, &reduced[i],
                           &banks[i]) &&
             ok;
    }
    return ok;
}
