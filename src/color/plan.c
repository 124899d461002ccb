#include "color/plan.h"

#include <string.h>

#include "quantize/remap.h"

int plan_ask(Plan *plan, Term term) {
    plan->asked |= 1U << term;
    return plan->policy.terms[term];
}

bool plan_is_stale(const Plan *plan) {
    for (int term = 0; term < TERM_COUNT; term++) {
        if (plan->asked >> term & 1 &&
            plan->policy.terms[term] != plan->sprite->policy.terms[term]) {
            return true;
        }
    }
    return false;
}

static int bank_size(const Plan *plan) {
    return plan->sprite->sheet->target->bank_size;
}

static void move_to(const Plan *plan, Entry *entry, int index) {
    entry->group = (int16_t)(index / bank_size(plan));
    entry->slot = (int16_t)(index % bank_size(plan));
}

int entry_add(Plan *plan, Rgb555 color, int index) {
    Entry entry = {color, color, .slot = SLOT_ANY, .color_number = (uint8_t)plan->entries.count};
    if (index != SLOT_ANY) {
        move_to(plan, &entry, index);
    }
    plan->group_count = max_int(plan->group_count, entry.group + 1);
    LIST_PUSH(plan->sprite->arena, &plan->entries, entry);
    return plan->entries.count - 1;
}

int entry_at(const Plan *plan, int index) {
    int group = index / bank_size(plan), slot = index % bank_size(plan);
    for (int i = 0; i < plan->entries.count; i++) {
        if (plan->entries.items[i].slot == slot && plan->entries.items[i].group == group) {
            return i;
        }
    }
    return -1;
}

bool entry_index_is_drawable(const Plan *plan, int index) {
    return is_8bpp(plan->sprite) ? index != 0 : index % bank_size(plan) != 0;
}

void entries_find_drawn(const Plan *plan, bool *drawn) {
    memset(drawn, 0, MAX_PALETTE_SIZE * sizeof(bool));
    for (int ink = 1; ink < plan->inks.count; ink++) {
        drawn[plan->entry_of_ink[ink]] |= plan->inks.used[ink];
    }
}

void entries_filter(Plan *plan, const bool *keep) {
    uint8_t numbers[MAX_PALETTE_SIZE] = {0};
    int count = 0;
    for (int i = 0; i < plan->entries.count; i++) {
        if (keep[i]) {
            numbers[i] = (uint8_t)count;
            plan->entries.items[count++] = plan->entries.items[i];
        }
    }
    plan->entries.count = count;
    for (int ink = 1; ink < plan->inks.count; ink++) {
        plan->entry_of_ink[ink] = numbers[plan->entry_of_ink[ink]];
    }
}

/* Where an 8bpp sprite's free colours start: in its first pinned bank, or as much lower as they
 * need to end within the sheet. */
static int first_8bpp_index(const Plan *plan) {
    const Sheet *sheet = plan->sprite->sheet;
    if (!plan->absolute) {
        return 0;
    }
    int bank = sheet->palette_limit - divide_up(plan->entries.count + 1, bank_size(plan));
    for (int group = 0; group < plan->group_count; group++) {
        bank = plan->zeros[group].kind == ZERO_PINNED ? min_int(bank, group) : bank;
    }
    for (int i = 0; i < plan->entries.count; i++) {
        const Entry *entry = &plan->entries.items[i];
        bank = entry->slot != SLOT_ANY ? min_int(bank, entry->group) : bank;
    }
    return max_int(bank, sheet->palette_base) * bank_size(plan);
}

void entries_settle(Plan *plan) {
    bool taken[MAX_PALETTE_SIZE] = {0};
    for (int i = 0; i < plan->entries.count; i++) {
        const Entry *entry = &plan->entries.items[i];
        if (entry->slot != SLOT_ANY) {
            taken[entry->group * bank_size(plan) + entry->slot] = true;
        }
    }
    int start_at_8bpp = is_8bpp(plan->sprite) ? first_8bpp_index(plan) : 0;
    for (int i = 0; i < plan->entries.count; i++) {
        Entry *entry = &plan->entries.items[i];
        if (entry->slot == SLOT_ANY) {
            int index = is_8bpp(plan->sprite) ? start_at_8bpp : entry->group * bank_size(plan);
            while (taken[index] || !entry_index_is_drawable(plan, index)) {
                index++;
            }
            taken[index] = true;
            move_to(plan, entry, index);
            plan->group_count = max_int(plan->group_count, entry->group + 1);
        }
    }
}

void inks_remap(Plan *plan, const Rgb555 *palette, int count, bool keep_matches, bool as_greys) {
    const Sprite *sprite = plan->sprite;
    uint8_t *pixels = ARENA_NEW(sprite->arena, uint8_t, sprite_pixel_count(sprite));
    Remap remap = {palette, count, sprite->spec->dither, as_greys, keep_matches};
    remap_frames(sprite->arena, &sprite->source, &remap, pixels);
    plan->inks = (Inks){pixels, .count = count + 1};
    memcpy(plan->inks.colors + 1, palette, (size_t)count * sizeof(Rgb555));
    inks_find_used(&plan->inks, sprite_pixel_count(sprite));
}
