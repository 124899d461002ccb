#include "color/plan_packed.h"

#include "color/fixed_slots.h"
#include "color/groups.h"
#include "color/layers.h"
#include "color/loss.h"
#include "color/shades.h"
#include "color/variants.h"
#include "quantize/search.h"

/* The slots that the sprite's pixels can show. */
static int slot_count(const Sprite *sprite, int banks) {
    const Sheet *sheet = sprite->sheet;
    int size = sheet->target->bank_size;
    if (is_8bpp(sprite)) {
        return banks * size - (sheet->palette_base == 0 || sprite->own);
    }
    return banks * (size - 1);
}

/* Those that may have different colours. */
static int color_slots(const Sprite *sprite, int banks) {
    int slots = slot_count(sprite, banks);
    return sprite->most_colors ? min_int(slots, sprite->most_colors) : slots;
}

/* Lists the pins' distinct colours, and returns how many slots they take in `*slots`. */
static int list_pinned(const Plan *plan, Rgb555 *colors, int *slots) {
    const SpriteSpec *spec = plan->sprite->spec;
    int count = 0;
    *slots = 0;
    for (int i = 0; i < spec->pins.count; i++) {
        Rgb555 color = rgb555_from_rgba(spec->pins.items[i].color);
        if (entry_index_is_drawable(plan, spec->pins.items[i].slot)) {
            ++*slots;
            count = colors_add(colors, count, color);
        }
    }
    return count;
}

/* How many colours of the art fit beside the pins. */
static int room_for_art(const Plan *plan, int banks) {
    Rgb555 pinned[MAX_PALETTE_SIZE], colors[MAX_PALETTE_SIZE];
    int slots, pinned_count = list_pinned(plan, pinned, &slots);
    int count = slots ? inks_list_colors(&plan->inks, colors) : 0;
    int room = color_slots(plan->sprite, banks) - slots;
    for (int i = 0; i < pinned_count; i++) {
        room += colors_find(colors, count, pinned[i]) >= 0;
    }
    return room;
}

static void add_pins(Plan *plan, const ShadeMap *shades) {
    plan_add_pins(plan, NULL, "another pin");
    for (int i = 0; shades && i < plan->entries.count; i++) {
        plan->entries.items[i].color = shade_of(shades, plan->entries.items[i].source);
    }
    plan->absolute = is_8bpp(plan->sprite) && plan->sprite->spec->pins.count;
}

/* Gives each ink an entry, lightest first. Inks of one colour share one, unless `variants` tell
 * them apart. False if that takes more than `most`. */
static bool add_inks(Plan *plan, const ShadeMap *shades, const VariantInks *variants, int most) {
    const Inks *inks = &plan->inks;
    Rgb555 colors[MAX_PALETTE_SIZE];
    uint8_t ink_of_entry[MAX_PALETTE_SIZE] = {0};
    int count = inks_list_colors(inks, colors);
    colors_sort_light_first(colors, count);
    for (int i = 0; i < count; i++) {
        Rgb555 color = shades ? shade_of(shades, colors[i]) : colors[i];
        for (int ink = 1; ink < inks->count; ink++) {
            if (inks->colors[ink] != colors[i] || !inks->used[ink]) {
                continue;
            }
            int number = 0;
            while (number < plan->entries.count &&
                   (plan->entries.items[number].color != color ||
                    (variants && ink_of_entry[number] &&
                     variants_tell_apart(variants, ink, ink_of_entry[number])))) {
                number++;
            }
            if (number >= most) {
                return false;
            }
            if (number == plan->entries.count) {
                entry_add(plan, color, SLOT_ANY);
                plan->entries.items[number].source = colors[i];
            }
            ink_of_entry[number] = (uint8_t)ink;
            plan->entry_of_ink[ink] = (uint8_t)number;
        }
    }
    return true;
}

static bool report_too_many_shades(Plan *plan) {
    const Sprite *sprite = plan->sprite;
    diag_add_error(&plan->diags, sprite->spec->name.at,
                   "the shades and pins of sprite `%s` need more than the %d slots of its banks",
                   sprite->spec->name.text, slot_count(sprite, sprite_bank_limit(sprite)));
    return diag_note(&plan->diags, "slot 0 of each bank is transparent");
}

static void wish_key_color(Plan *plan) {
    const TransparentSpec *transparent = &plan->sprite->spec->transparent;
    for (int group = 0; group < plan->group_count && !is_8bpp(plan->sprite); group++) {
        if (transparent->kind == TRANSPARENT_COLOR && plan->zeros[group].kind == ZERO_ANY) {
            plan->zeros[group] = (SlotZero){ZERO_WISHED, rgb555_from_rgba(transparent->color)};
        }
    }
}

bool plan_packed_inks(Plan *plan) {
    const Sprite *sprite = plan->sprite;
    const Target *target = sprite->sheet->target;
    ShadeMap map;
    const ShadeMap *shades = target->shade_count ? &map : NULL;
    Rgb555 colors[MAX_PALETTE_SIZE];
    if (shades && !shades_choose(plan, colors, inks_list_colors(&plan->inks, colors),
                                 plan_ask(plan, SPARE_SHADE), &map)) {
        return false;
    }
    plan->kind = PLAN_PACKED;
    add_pins(plan, shades);
    int pin_count = plan->entries.count, most = slot_count(sprite, sprite_bank_limit(sprite));
    bool added = false;
    if (sprite_has_variant(sprite->spec, VARIANT_IMAGE)) {
        VariantInks variants = variant_inks(sprite->arena, plan, NULL);
        added = add_inks(plan, shades, &variants, most);
    }
    if (!added) {
        plan->entries.count = pin_count;
        if (!add_inks(plan, shades, NULL, most)) {
            return report_too_many_shades(plan);
        }
    }
    if (!is_8bpp(sprite) && (plan->entries.count >= target->bank_size || plan->group_count > 1)) {
        groups_choose(plan);
        layers_assign(plan, !plan->lossy && !plan_ask(plan, IS_FRUGAL));
    }
    wish_key_color(plan);
    return true;
}

/* Reduced art has every layer in every cell, so a limit on OBJs is one on banks. */
static int banks_for_reduced_art(Plan *plan) {
    const Sprite *sprite = plan->sprite;
    const Target *target = sprite->sheet->target;
    int banks = sprite_bank_limit(sprite), least = 1;
    if (sprite->spec->given[KEY_BANKS]) {
        return banks;
    }
    banks = sprite->most_colors ? banks : min_int(banks, sprite_sure_layers(sprite));
    for (int i = 0; i < sprite->spec->pins.count; i++) {
        least = max_int(least, sprite->spec->pins.items[i].slot / target->bank_size + 1);
    }
    return banks > least ? max_int(min_int(banks, plan_ask(plan, LOSSY_BANKS)), least) : least;
}

static const char *describe_holder(const Sprite *sprite, int banks, bool by_shades) {
    if (by_shades) {
        return sprite->spec->shades.count ? "`shades` lists" : "the screen has shades for";
    }
    const char *holder =
        banks == 1 ? "one bank holds" : text_format(sprite->arena, "%d banks hold", banks);
    return sprite->spec->pins.count ? text_format(sprite->arena, "%s beside its pins", holder)
                                    : holder;
}

/* The most colours that can have shades. */
static int shade_limit(const Sprite *sprite) {
    const SpriteSpec *spec = sprite->spec;
    if (spec->shades.count) {
        return spec->shades.items[0].by_color ? MAX_PALETTE_SIZE - 1 : spec->shades.count;
    }
    return sprite->sheet->target->shade_count ? sprite->sheet->target->shade_count : RGB555_COUNT;
}

static bool reduce(Plan *plan, int banks) {
    const Sprite *sprite = plan->sprite;
    bool as_greys = sprite->sheet->target->shade_count != 0;
    bool by_shades = sprite->spec->shades.count || shade_limit(sprite) < room_for_art(plan, banks);
    int room = by_shades ? shade_limit(sprite) : room_for_art(plan, banks);
    if (sprite->most_colors && sprite->most_colors <= slot_count(sprite, banks)) {
        loss_report_layers(plan, room);
    } else if (!loss_report_surplus(plan, room, describe_holder(sprite, banks, by_shades))) {
        return false;
    }
    Rgb555 palette[MAX_PALETTE_SIZE];
    int pin_slots, count = list_pinned(plan, palette, &pin_slots);
    int most = min_int(color_slots(sprite, banks) - pin_slots + count, shade_limit(sprite));
    Arena *scratch = arena_child(sprite->arena);
    Samples samples = {0};
    samples_add_frames(scratch, &samples, &sprite->source, as_greys);
    count = quantize_search(scratch, &samples, count, most, palette);
    arena_free(scratch);
    inks_remap(plan, palette, count, false, as_greys);
    return true;
}

bool plan_packed(Plan *plan) {
    const Sprite *sprite = plan->sprite;
    const SpriteSpec *spec = sprite->spec;
    int banks = sprite_bank_limit(sprite), colors = sprite->census.color_count;
    bool fits = plan->inks.pixels && colors <= shade_limit(sprite) &&
                (spec->shades.count || colors <= room_for_art(plan, banks));
    if (is_8bpp(sprite) && spec->quantize != QUANTIZE_OFF &&
        (!fits ||
         (spec->quantize == QUANTIZE_SHEET && colors > 0 && plan_ask(plan, MERGES_COLORS)))) {
        plan->kind = PLAN_WAITING;
        add_pins(plan, NULL);
        return true;
    }
    if (!fits && spec->quantize != QUANTIZE_OFF) {
        banks = banks_for_reduced_art(plan);
    }
    return (fits || reduce(plan, banks)) && plan_packed_inks(plan);
}
