#include "color/plan_given.h"

#include <string.h>

#include "color/fixed_slots.h"
#include "color/layers.h"
#include "color/loss.h"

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
    int count = entries_list_colors(plan, NULL, colors);
    if (count == 0 && sprite->census.color_count > 0) {
        diag_add_error(&plan->diags, sprite->spec->at[KEY_PALETTE],
                       "sprite `%s` can draw no colour of %s", sprite->spec->name.text, owner);
        return diag_note(&plan->diags, "a palette counts from slot 0, which is transparent%s",
                         is_8bpp(sprite) ? "; 8bpp indices are absolute" : "");
    }
    for (int i = plan->entries.count - 1; i >= 0; i--) {
        Entry *entry = &plan->entries.items[i];
        entry->color_number = (uint8_t)colors_find(colors, count, entry->source);
        entry_of_color[entry->color_number] = (uint8_t)i;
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
    if (!is_8bpp(sprite) && plan->group_count > 1) {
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
                     is_8bpp(sprite) ? "" : "; `banks` gives the sprite more slots");
}

bool plan_given(Plan *plan) {
    const Sprite *sprite = plan->sprite;
    const Colors *palette = &sprite->art->palette;
    const Target *target = sprite->sheet->target;
    plan->kind = PLAN_GIVEN;
    plan->absolute = is_8bpp(sprite);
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
    bool all = !sprite->spec->shades.count &&
               entries_list_colors(plan, NULL, colors) <= target->shade_count;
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
            pin_report_clash(plan, pin, owner, &plan->entries.items[number]);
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
    if (sprite->own && is_8bpp(sprite)) {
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
