#include "color/fixed_slots.h"

#include "color/loss.h"
#include "color/shades.h"

void plan_add_palette(Plan *plan, const Rgba *palette, int first, int end) {
    int size = plan->sprite->sheet->target->bank_size;
    for (int index = first; index < end; index++) {
        int slot = index - plan->first_index;
        Rgb555 color = rgb555_from_rgba(palette[index]);
        if (entry_index_is_drawable(plan, slot)) {
            entry_add(plan, color, slot);
        } else {
            plan->zeros[slot / size] = (SlotZero){ZERO_WISHED, color};
        }
    }
}

bool pin_report_clash(Plan *plan, const Pin *pin, const char *owner, const Entry *entry) {
    return diag_error(&plan->diags, pin->at,
                      "sprite `%s` pins #%06x to slot %d, where %s has #%06x",
                      plan->sprite->spec->name.text, rgba_hex(pin->color), pin->slot, owner,
                      loss_hex(entry->source));
}

bool plan_add_pins(Plan *plan, const bool *replaceable, const char *owner) {
    const SpriteSpec *spec = plan->sprite->spec;
    for (int i = 0; i < spec->pins.count; i++) {
        const Pin *pin = &spec->pins.items[i];
        Rgb555 color = rgb555_from_rgba(pin->color);
        int group = pin->slot / plan->sprite->sheet->target->bank_size;
        if (!entry_index_is_drawable(plan, pin->slot)) {
            plan->zeros[group] = (SlotZero){ZERO_PINNED, color};
            plan->group_count = max_int(plan->group_count, group + 1);
            continue;
        }
        int number = entry_at(plan, pin->slot);
        number = number >= 0 ? number : entry_add(plan, color, pin->slot);
        Entry *entry = &plan->entries.items[number];
        if (entry->color != color && !(replaceable && replaceable[number])) {
            pin_report_clash(plan, pin, owner, entry);
            return diag_note(&plan->diags, "pin a free slot, or set `palette: pack`");
        }
        entry->color = entry->source = color;
        entry->pinned = true;
    }
    return true;
}

void plan_trim_padding(Plan *plan) {
    if (plan->sprite->spec->palette.cells) {
        return; /* png2asset's games load all the file's banks, even black ones */
    }
    bool keep[MAX_PALETTE_SIZE];
    entries_find_drawn(plan, keep);
    int last = plan->absolute ? plan->sprite->sheet->palette_base : 0;
    for (int group = 0; group < plan->group_count; group++) {
        last = plan->zeros[group].kind == ZERO_PINNED ? max_int(last, group) : last;
    }
    for (int i = 0; i < plan->entries.count; i++) {
        const Entry *entry = &plan->entries.items[i];
        last = keep[i] || entry->pinned || entry->source ? max_int(last, entry->group) : last;
    }
    for (int i = 0; i < plan->entries.count; i++) {
        keep[i] = plan->entries.items[i].group <= last;
    }
    entries_filter(plan, keep);
    plan->group_count = last + 1;
}

int entries_list_colors(const Plan *plan, const bool *marked, Rgb555 *colors) {
    int count = 0;
    for (int i = 0; i < plan->entries.count; i++) {
        Rgb555 color = plan->entries.items[i].source;
        if (!marked || marked[i]) {
            count = colors_add(colors, count, color);
        }
    }
    return count;
}

bool plan_shade_entries(Plan *plan, const bool *ranked) {
    const Sprite *sprite = plan->sprite;
    int shade_count = sprite->sheet->target->shade_count;
    if (!shade_count) {
        return true;
    }
    Rgb555 colors[MAX_PALETTE_SIZE];
    int count = entries_list_colors(plan, ranked, colors);
    ShadeMap map;
    if ((count > shade_count && !sprite->spec->shades.count &&
         !loss_report_surplus(plan, shade_count, "the screen has shades for")) ||
        !shades_choose(plan, colors, count, SHADE_ANY, &map)) {
        return false;
    }
    for (int i = 0; i < plan->entries.count; i++) {
        plan->entries.items[i].color = shade_of(&map, plan->entries.items[i].source);
    }
    return true;
}
