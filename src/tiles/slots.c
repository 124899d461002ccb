#include "tiles/slots.h"

#include "quantize/color_list.h"

int slots_list_colors(const TileRules *rules, const Slots *slots, int bank, Rgb555 *out) {
    int count = 0;
    for (int slot = first_drawn_slot(rules); slot < rules->bank_size; slot++) {
        int at = bank * rules->bank_size + slot;
        count = slots->filled[at] ? colors_add(out, count, slots->colors[at]) : count;
    }
    return count;
}

int slots_find(const TileRules *rules, const Slots *slots, int bank, Rgb555 color) {
    for (int slot = first_drawn_slot(rules); slot < rules->bank_size; slot++) {
        int at = bank * rules->bank_size + slot;
        if (slots->filled[at] && slots->colors[at] == color) {
            return slot;
        }
    }
    return -1;
}

int slots_count_banks(const TileRules *rules, const Slots *slots) {
    int end = MAX_PALETTE_SIZE;
    while (end > 0 && !slots->filled[end - 1]) {
        end--;
    }
    return divide_up(end, rules->bank_size);
}

static void fill_wide_bank(const Patterns *patterns, const TileRules *rules,
                           const Coloring *coloring, Slots *slots) {
    bool seen[RGB555_COUNT + 1] = {0};
    seen[CLEAR_COLOR] = true;
    Rgb555 lacking[MAX_PALETTE_SIZE];
    int count = 0;
    for (int pattern = 0; pattern < patterns->list.count; pattern++) {
        for (int i = 0; i < TILE_PIXELS; i++) {
            Rgb555 color = coloring->pixels[pattern][i];
            if (!seen[color] && slots_find(rules, slots, 0, color) < 0) {
                lacking[count++] = color;
            }
            seen[color] = true;
        }
    }
    colors_sort_light_first(lacking, count);
    for (int i = 0, slot = first_drawn_slot(rules); i < count; slot++) {
        if (!slots->filled[slot]) {
            slots->filled[slot] = true;
            slots->colors[slot] = lacking[i++];
        }
    }
}

void slots_look_up(const Patterns *patterns, const TileRules *rules, const Coloring *coloring,
                   Indexing *out) {
    out->palette = rules->fixed;
    out->bank_count = coloring->bank_count;
    if (!rules->closed) {
        fill_wide_bank(patterns, rules, coloring, &out->palette);
    }
    uint8_t slot_of[RGB555_COUNT + 1] = {0};
    for (int bank = 0; bank < coloring->bank_count; bank++) {
        for (int slot = rules->bank_size - 1; slot >= first_drawn_slot(rules); slot--) {
            int at = bank * rules->bank_size + slot;
            if (out->palette.filled[at]) {
                slot_of[out->palette.colors[at]] = (uint8_t)slot;
            }
        }
        for (int pattern = 0; pattern < patterns->list.count; pattern++) {
            for (int i = 0; coloring->banks[pattern] == bank && i < TILE_PIXELS; i++) {
                out->slots[pattern][i] = slot_of[coloring->pixels[pattern][i]];
            }
            out->banks[pattern] = coloring->banks[pattern];
        }
    }
}
