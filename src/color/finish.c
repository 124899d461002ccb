#include "color/finish.h"

#include <string.h>

#include "color/variants.h"

/* An ink that no pixel has repeats one that some pixel has, so that it adds no bank or colour. */
static void describe_inks(const Plan *plan, const uint8_t *index_of_entry, Reduced *reduced,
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
        banks->index_of_ink[ink] = index_of_entry[entry];
    }
    Rgb555 drawn[MAX_PALETTE_SIZE];
    reduced->drawn_colors = inks_list_colors(&inks, drawn);
}

typedef struct {
    Arena *arena;
    Plan *plans;
    const Placed *placed;
    ScenePalette *palettes;
} Job;

static bool finish_variants(const Job *job, int number, Reduced *reduced, SpriteBanks *banks) {
    Plan *plan = &job->plans[number];
    const Sprite *sprite = plan->sprite;
    int size = sprite->sheet->target->bank_size;
    VariantBanks *variants = ARENA_NEW(job->arena, VariantBanks, sprite->spec->variants.count);
    const Rgb555 *ram = job->palettes[sprite->scenes.count ? sprite->scenes.items[0] : 0].colors;
    banks->variants = variants;
    if (sprite->spec->variants.count && !variants_finish(plan, ram, banks, variants, reduced)) {
        return false;
    }
    for (int i = 0; i < sprite->spec->variants.count; i++) {
        variants[i].bank = placed_variant_bank(job->placed, job->plans, number, i);
        for (int j = 0; variants[i].bank != NO_BANK && j < sprite->scenes.count; j++) {
            memcpy(job->palettes[sprite->scenes.items[j]].colors + variants[i].bank * size,
                   variants[i].colors, (size_t)(banks->bank_count * size) * sizeof(Rgb555));
        }
    }
    return true;
}

static bool finish_sprite(const Job *job, int number, Reduced *reduced, SpriteBanks *banks) {
    const Plan *plan = &job->plans[number];
    const SpriteSpec *spec = plan->sprite->spec;
    int size = plan->sprite->sheet->target->bank_size;
    uint8_t index_of_entry[MAX_PALETTE_SIZE];
    placed_indices(job->placed, job->plans, number, index_of_entry);
    placed_span(job->placed, job->plans, number, &banks->first_bank, &banks->bank_count);
    describe_inks(plan, index_of_entry, reduced, banks);
    int *pins = ARENA_NEW(job->arena, int, spec->pins.count);
    for (int i = 0; i < spec->pins.count; i++) {
        pins[i] = spec->pins.items[i].slot + (is_8bpp(plan->sprite) ? 0 : banks->first_bank * size);
    }
    banks->pin_indices = pins;
    bool ok = finish_variants(job, number, reduced, banks);
    reduced->lossy = plan->lossy;
    return ok;
}

static void read_map(const Sheet *sheet, const BankMap *map, ScenePalette *out) {
    out->bank_end = sheet->palette_base + (sheet->sprite_count > 0);
    for (int bank = sheet->palette_base; bank < sheet->palette_limit; bank++) {
        memcpy(out->colors + bank * map->bank_size, map->banks[bank].colors,
               (size_t)map->bank_size * sizeof(Rgb555));
        out->bank_end = map->banks[bank].use == BANK_FREE ? out->bank_end : bank + 1;
    }
}

bool finish_colors(Arena *arena, const Cast *cast, Plan *plans, const Placed *placed,
                   Colored *out) {
    const Sheet *sheet = cast->sheet;
    int scene_count = max_int(sheet->scene_count, 1);
    Job job = {arena, plans, placed, ARENA_NEW(arena, ScenePalette, scene_count)};
    Reduced *reduced = ARENA_NEW(arena, Reduced, sheet->sprite_count);
    SpriteBanks *banks = ARENA_NEW(arena, SpriteBanks, sheet->sprite_count);
    *out = (Colored){job.palettes, job.palettes[0].colors, .reduced = reduced, banks};
    for (int scene = 0; scene < cast->scene_count; scene++) {
        read_map(sheet, &placed->placement.maps[scene], &job.palettes[scene]);
        out->bank_end = max_int(out->bank_end, job.palettes[scene].bank_end);
    }
    bool ok = true;
    for (int i = 0; i < sheet->sprite_count; i++) {
        ok = finish_sprite(&job, i, &reduced[i], &banks[i]) && ok;
    }
    for (int scene = cast->scene_count; scene < scene_count; scene++) {
        job.palettes[scene] = job.palettes[0];
    }
    return ok;
}
