/* Palettes whose slots are given: a list, a file, or another sprite's. */
#include <string.h>

#include "color/entries.h"
#include "color/layers.h"
#include "color/loss.h"
#include "color/plan_kinds.h"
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

static bool report_pin_clash(Plan *plan, const Pin *pin, const char *owner, const Entry *entry) {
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
            report_pin_clash(plan, pin, owner, entry);
            return diag_note(&plan->diags, "pin a free slot, or set `palette: pack`");
        }
        entry->color = entry->source = color;
        entry->pinned = true;
    }
    return true;
}

void plan_trim_padding(Plan *plan) {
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

static int list_entry_colors(const Plan *plan, const bool *marked, Rgb555 *colors) {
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
    int count = list_entry_colors(plan, ranked, colors);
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

/* Whether the art is indexed just as the entries are. Then it says which of two equal colours a
 * pixel means. */
static bool match_by_index(Plan *plan) {
    const Census *census = &plan->sprite->census;
    for (int ink = 1; census->has_indices && ink < plan->inks.count; ink++) {
        if (plan->inks.used[ink]) {
            int number = entry_at(plan, census->index_of_ink[ink] - plan->first_index);
            if (number < 0 || plan->entries.items[number].source != plan->inks.colors[ink]) {
                return false;
            }
            plan->entry_of_ink[ink] = (uint8_t)number;
        }
    }
    return census->has_indices;
}

/* Gives each pixel an entry of its colour, or else the nearest. */
static bool match_inks(Plan *plan, const char *owner) {
    const Sprite *sprite = plan->sprite;
    if (plan->inks.pixels && match_by_index(plan)) {
        return true;
    }
    Rgb555 colors[MAX_PALETTE_SIZE];
    uint8_t entry_of_color[MAX_PALETTE_SIZE] = {0};
    int count = list_entry_colors(plan, NULL, colors);
    if (count == 0 && sprite->census.color_count > 0) {
        diag_add_error(&plan->diags, sprite->spec->at[KEY_PALETTE],
                       "sprite `%s` can draw no colour of %s", sprite->spec->name.text, owner);
        return diag_note(&plan->diags, "a palette counts from slot 0, which is transparent%s",
                         is_wide(sprite) ? "; 8bpp indices are absolute" : "");
    }
    for (int i = plan->entries.count - 1; i >= 0; i--) {
        Entry *entry = &plan->entries.items[i];
        entry->tone = (uint8_t)colors_find(colors, count, entry->source);
        entry_of_color[entry->tone] = (uint8_t)i;
    }
    if (!inks_within(&plan->inks, colors, count)) {
        if (!loss_report_strays(plan, sprite->spec->at[KEY_PALETTE], colors, count, owner)) {
            return false;
        }
        inks_remap(plan, colors, count, true, sprite->sheet->target->shade_count != 0);
    }
    for (int ink = 1; ink < plan->inks.count; ink++) {
        plan->entry_of_ink[ink] =
            entry_of_color[max_int(colors_find(colors, count, plan->inks.colors[ink]), 0)];
    }
    if (!is_wide(sprite) && plan->group_count > 1) {
        layers_assign(plan, true);
    }
    return true;
}

static bool report_long_list(Plan *plan, int slots) {
    const Sprite *sprite = plan->sprite;
    diag_add_error(&plan->diags, sprite->spec->at[KEY_PALETTE],
                   "`palette` lists %d colours, but the slots of sprite `%s` end at %d",
                   sprite->art->palette.count, sprite->spec->name.text, slots - 1);
    return diag_note(&plan->diags, "the list counts from slot 0, which is transparent%s",
                     is_wide(sprite) ? "" : "; `banks` gives the sprite more slots");
}

bool plan_given(Plan *plan) {
    const Sprite *sprite = plan->sprite;
    const Colors *palette = &sprite->art->palette;
    const Target *target = sprite->sheet->target;
    plan->kind = PLAN_GIVEN;
    plan->absolute = is_wide(sprite);
    int first = plan->absolute ? sprite->sheet->palette_base * target->bank_size : 0;
    int end = first + sprite_bank_limit(sprite) * target->bank_size;
    if (palette->count > end && sprite->spec->palette.kind == PALETTE_LIST) {
        return report_long_list(plan, end);
    }
    plan_add_palette(plan, palette->items, first, min_int(end, palette->count));
    if (!plan_add_pins(plan, NULL, "its `palette`") || !match_inks(plan, "its `palette`")) {
        return false;
    }
    plan_trim_padding(plan);
    /* Ranking all of a short palette gives a colour one shade in every sprite that uses it. */
    bool drawn[MAX_PALETTE_SIZE];
    Rgb555 colors[MAX_PALETTE_SIZE];
    entries_find_drawn(plan, drawn);
    bool all =
        !sprite->spec->shades.count && list_entry_colors(plan, NULL, colors) <= target->shade_count;
    return plan_shade_entries(plan, all ? NULL : drawn);
}

/* A follower adds nothing to the palette, so its pins only state what it expects to find. */
static bool check_follower_pins(Plan *plan, const char *owner) {
    const SpriteSpec *spec = plan->sprite->spec;
    for (int i = 0; i < spec->pins.count; i++) {
        const Pin *pin = &spec->pins.items[i];
        Rgb555 color = rgb555_from_rgba(pin->color);
        const SlotZero *zero = &plan->zeros[pin->slot / plan->sprite->sheet->target->bank_size];
        int number = entry_at(plan, pin->slot);
        if (entry_index_is_drawable(plan, pin->slot)
                ? number >= 0 && plan->entries.items[number].source == color
                : zero->kind == ZERO_PINNED && zero->color == color) {
            continue;
        }
        if (number >= 0) {
            report_pin_clash(plan, pin, owner, &plan->entries.items[number]);
        } else {
            diag_add_error(&plan->diags, pin->at,
                           "sprite `%s` pins slot %d, which %s does not pin alike", spec->name.text,
                           pin->slot, owner);
        }
        return diag_note(&plan->diags,
                         "with `from`, the pin belongs on the sprite that has the palette");
    }
    return true;
}

bool plan_following(Plan *plan, const Plan *leader) {
    const Sprite *sprite = plan->sprite;
    plan->kind = sprite->own ? PLAN_GIVEN : PLAN_FOLLOWS;
    plan->group_count = leader->group_count;
    plan->first_index = leader->first_index;
    memcpy(plan->zeros, leader->zeros, sizeof(plan->zeros));
    for (int i = 0; i < leader->entries.count; i++) {
        LIST_PUSH(sprite->arena, &plan->entries, leader->entries.items[i]);
    }
    const char *owner =
        text_format(sprite->arena, "the palette of `%s`", leader->sprite->spec->name.text);
    if (!check_follower_pins(plan, owner) || !match_inks(plan, owner)) {
        return false;
    }
    /* 8bpp indices are absolute, so a copy cannot have the same ones. */
    if (sprite->own && is_wide(sprite)) {
        if (sprite->spec->pins.count) {
            return diag_error(
                &plan->diags, sprite->spec->at[KEY_PIN],
                "sprite `%s` needs its own copy of %s, so it cannot pin the same 8bpp slots",
                sprite->spec->name.text, owner);
        }
        plan->group_count = 1;
        memset(plan->zeros, 0, sizeof(plan->zeros));
        for (int i = 0; i < plan->entries.count; i++) {
            plan->entries.items[i].slot = SLOT_ANY;
        }
    }
    return true;
}
