#include "color/layers.h"

#include "color/recolors.h"

static Groups groups_of(const Plan *plan) {
    Groups groups = {.count = plan->group_count};
    for (int i = 0; i < plan->entries.count; i++) {
        set_add(&groups.colors[plan->entries.items[i].group], plan->entries.items[i].color_number);
    }
    return groups;
}

/* Writes each pixel's entry plus one. */
static void assign_region(const Plan *plan, const Groups *groups, Region region, unsigned preferred,
                          uint8_t *pixels) {
    int order[MAX_BANKS], rest, rank_of_group[MAX_BANKS];
    int count = groups_cover(groups, region_colors(plan, region), preferred, order, &rest);
    for (int group = 0; group < MAX_BANKS; group++) {
        rank_of_group[group] = count;
    }
    for (int rank = 0; rank < count; rank++) {
        rank_of_group[order[rank]] = rank;
    }
    const Entry *entries = plan->entries.items;
    uint8_t of_color[MAX_PALETTE_SIZE] = {0}, of_ink[MAX_PALETTE_SIZE] = {0};
    for (int i = 0; i < plan->entries.count; i++) {
        uint8_t *chosen = &of_color[entries[i].color_number];
        if (!*chosen ||
            rank_of_group[entries[i].group] < rank_of_group[entries[*chosen - 1].group]) {
            *chosen = (uint8_t)(i + 1);
        }
    }
    for (int ink = 1; ink < plan->inks.count; ink++) {
        of_ink[ink] =
            plan->inks.used[ink] ? of_color[entries[plan->entry_of_ink[ink]].color_number] : 0;
    }
    for (int y = 0; y < region.size.height; y++) {
        int first = region.first_pixel + y * region.stride;
        for (int pixel = first; pixel < first + region.size.width; pixel++) {
            pixels[pixel] = of_ink[plan->inks.pixels[pixel]];
        }
    }
}

/* Cells lean to the groups that their frame needs anyway, which keeps layers in one piece. */
static void assign_frames(const Plan *plan, const Grid *grid, uint8_t *pixels) {
    Groups groups = groups_of(plan);
    Grid frames = regions_of_frames(plan);
    for (int frame = 0; frame < frames.count; frame++) {
        int order[MAX_BANKS], rest;
        ColorSet colors = region_colors(plan, region_at(&frames, frame));
        unsigned preferred = 0;
        for (int i = groups_cover(&groups, colors, 0, order, &rest); i > 0; i--) {
            preferred |= 1U << order[i - 1];
        }
        for (int i = frame * grid->per_frame; i < (frame + 1) * grid->per_frame; i++) {
            assign_region(plan, &groups, region_at(grid, i), preferred, pixels);
        }
    }
}

/* Drops entries that no pixel took, and groups that are left empty unless pins count past them. */
static void drop_unused(Plan *plan) {
    bool keep[MAX_PALETTE_SIZE], needed[MAX_BANKS] = {0};
    entries_find_drawn(plan, keep);
    for (int i = 0; i < plan->entries.count; i++) {
        keep[i] = keep[i] || plan->entries.items[i].pinned;
        needed[plan->entries.items[i].group] |= keep[i];
    }
    entries_filter(plan, keep);
    const SpriteSpec *spec = plan->sprite->spec;
    int last_pinned = -1, numbers[MAX_BANKS] = {0}, count = 0;
    for (int i = 0; i < spec->pins.count; i++) {
        last_pinned =
            max_int(last_pinned, spec->pins.items[i].slot / plan->sprite->sheet->target->bank_size);
    }
    for (int group = 0; group < plan->group_count; group++) {
        numbers[group] = count;
        count += needed[group] || group <= last_pinned;
    }
    for (int i = 0; i < plan->entries.count; i++) {
        plan->entries.items[i].group = (int16_t)numbers[plan->entries.items[i].group];
    }
    plan->group_count = max_int(count, 1);
}

void layers_assign(Plan *plan, bool match_tiles) {
    const Sprite *sprite = plan->sprite;
    Grid grid = cells_choose_banks(plan) ? regions_of_cells(plan) : regions_of_frames(plan);
    uint8_t *pixels = ARENA_NEW(sprite->arena, uint8_t, sprite_pixel_count(sprite));
    assign_frames(plan, &grid, pixels);
    plan->inks = (Inks){pixels, .count = plan->entries.count + 1};
    for (int i = 0; i < plan->entries.count; i++) {
        plan->inks.colors[i + 1] = plan->entries.items[i].source;
        plan->entry_of_ink[i + 1] = (uint8_t)i;
    }
    if (match_tiles && sprite->spec->dedup != DEDUP_NONE) {
        recolors_match(plan, &grid, pixels);
    }
    inks_find_used(&plan->inks, sprite_pixel_count(sprite));
    if (plan->kind == PLAN_PACKED) {
        drop_unused(plan);
    }
}

bool layers_mix_in_cells(const Plan *plan) {
    Groups groups = groups_of(plan);
    Grid grid = regions_of_cells(plan);
    for (int i = 0; i < grid.count; i++) {
        int order[MAX_BANKS], rest;
        if (groups_cover(&groups, region_colors(plan, region_at(&grid, i)), 0, order, &rest) > 1) {
            return true;
        }
    }
    return false;
}
