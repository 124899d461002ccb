#include "pack/backgrounds/colors.h"

#include <string.h>

#include "color/shades.h"
#include "pack/backgrounds/gather.h"
#include "pack/backgrounds/misfits.h"
#include "quantize/color_list.h"
#include "tiles/slots.h"

enum { WHITE = RGB555_COUNT - 1 };

static bool is_wide(const BackgroundJob *job, const SharedTiles *tileset) {
    return tileset_bpp(tileset) > job->sheet->target->bpp;
}

static void fix_color(TileRules *rules, int at, Rgb555 color) {
    rules->fixed.colors[at] = color;
    rules->fixed.filled[at] = true;
}

static int count_filled_banks(const BackgroundJob *job, const Slots *slots) {
    return slots_count_banks(&(TileRules){.bank_size = job->sheet->target->bank_size}, slots);
}

void colors_allow_banks(const BackgroundJob *job, SharedTiles *tileset, int banks) {
    int bank_size = job->sheet->target->bank_size;
    tileset->allowed_banks = banks;
    tileset->rules.bank_size = is_wide(job, tileset) ? banks * bank_size : bank_size;
    tileset->rules.most_banks = is_wide(job, tileset) ? 1 : banks;
}

int colors_count_exact_banks(const BackgroundJob *job, const SharedTiles *tileset) {
    int banks = tileset->fit.slots_needed
                    ? divide_up(tileset->fit.slots_needed, job->sheet->target->bank_size)
                    : tileset->fit.coloring.bank_count;
    return max_int(banks, tileset->fewest_banks);
}

/* Up to the last bank that a pixel has. The pictures of a tileset must agree on what they use. */
static bool fix_kept_palette(Context *context, const BackgroundJob *job, SharedTiles *tileset) {
    const SpriteSpec *keys = &tileset->spec->common;
    int bank_size = job->sheet->target->bank_size, last = 0;
    bool used[MAX_PALETTE_SIZE] = {0};
    for (int member = 0; member < tileset->members.count; member++) {
        const BackgroundArt *art = &job->arts[tileset->members.items[member]];
        if (!art->picture.indices) {
            diag_error(context->diags, keys->at[KEY_PALETTE], "%s has no indices to keep",
                       art->file);
            return diag_note(context->diags, "save it as an indexed image, or remove `palette`");
        }
        bool own[MAX_PALETTE_SIZE] = {0};
        for (int i = 0, count = frames_area(&art->picture); i < count; i++) {
            own[art->picture.indices[i]] = true;
        }
        for (int i = 0; i < art->picture.palette_size; i++) {
            Rgb555 color = rgb555_from_rgba(art->picture.palette[i]);
            own[i] &= art->picture.palette[i].a != 0;
            if (own[i] && used[i] && color != tileset->rules.fixed.colors[i]) {
                diag_error(context->diags, keys->at[KEY_PALETTE],
                           "index %d of %s is another colour than in the tileset's other pictures",
                           i, art->file);
                return diag_note(context->diags, "give them one palette, or remove `palette`");
            }
            if (own[i] || !tileset->rules.fixed.filled[i]) {
                fix_color(&tileset->rules, i, color);
            }
            used[i] |= own[i];
            last = own[i] || keys->palette.cells ? max_int(last, i) : last;
        }
    }
    int end = round_up(last + 1, bank_size), room = tileset->allowed_banks * bank_size;
    if (end > room) {
        diag_error(context->diags, keys->at[KEY_PALETTE],
                   "%s uses index %d, but its banks end at %d",
                   tileset_describe(context->arena, tileset), last, room - 1);
        return diag_note(context->diags, "remove `palette`, so that gbaspr chooses the slots");
    }
    memset(tileset->rules.fixed.filled + end, 0, (size_t)(MAX_PALETTE_SIZE - end));
    return true;
}

static bool fix_pins(Context *context, const BackgroundJob *job, SharedTiles *tileset) {
    const SpriteSpec *keys = &tileset->spec->common;
    int room = tileset->allowed_banks * job->sheet->target->bank_size;
    for (const Pin *pin = keys->pins.items; pin && pin < keys->pins.items + keys->pins.count;
         pin++) {
        Rgb555 color = rgb555_from_rgba(pin->color);
        if (pin->slot >= room) {
            diag_error(context->diags, pin->at, "slot %d is beyond the %d bank%s of %s", pin->slot,
                       tileset->allowed_banks, plural(tileset->allowed_banks),
                       tileset_describe(context->arena, tileset));
            return diag_note(context->diags, "slots count from its first bank; the last is %d",
                             room - 1);
        }
        bool drawn = pin->slot % tileset->rules.bank_size >= first_drawn_slot(&tileset->rules);
        if (drawn && tileset->rules.fixed.filled[pin->slot] &&
            tileset->rules.fixed.colors[pin->slot] != color) {
            diag_error(context->diags, pin->at, "the palette has another colour in slot %d",
                       pin->slot);
            return diag_note(context->diags, "change the palette, or pin a slot beyond it");
        }
        fix_color(&tileset->rules, pin->slot, color);
    }
    return true;
}

/* Lists the first `most` + 1 colours, and returns their count. */
static int list_first_colors(const Patterns *patterns, int most, Rgb555 *colors, bool *has_clear) {
    int count = 0;
    for (int i = 0; i < patterns->list.count * TILE_PIXELS && count <= most; i++) {
        Rgba color = patterns->list.items[i / TILE_PIXELS].pixels[i % TILE_PIXELS];
        count = color.a ? colors_add(colors, count, rgb555_from_rgba(color)) : count;
        *has_clear |= !color.a;
    }
    return count;
}

/* Slot n is shade n, so that all backgrounds have one BGP. Shade 0 is left to clear pixels if it
 * can be spared. */
static void fix_shades(const Target *target, SharedTiles *tileset) {
    Rgb555 colors[NARROW_BANK_SIZE];
    bool has_clear = false;
    int count = list_first_colors(&tileset->patterns, target->shade_count, colors, &has_clear);
    bool fits = count <= target->shade_count;
    ShadeMap map;
    shades_by_lightness(target, colors, fits ? count : 0, has_clear ? 0 : SHADE_ANY, &map);
    for (int shade = 0; shade < target->shade_count; shade++) {
        int at = colors_find(map.shades, map.count, shade_color(shade));
        if (!fits || at >= 0 || count == 0) {
            fix_color(&tileset->rules, shade, at >= 0 ? map.colors[at] : shade_color(shade));
        }
    }
    tileset->rules.closed = tileset->rules.as_greys = tileset->slots_are_shades = true;
}

static bool check_palette_draws(Context *context, const SharedTiles *tileset) {
    Rgb555 colors[MAX_PALETTE_SIZE];
    if (slots_list_colors(&tileset->rules, &tileset->rules.fixed, 0, colors) > 0) {
        return true;
    }
    diag_error(context->diags, tileset->spec->common.at[KEY_PALETTE],
               "the palette has no colour to draw with");
    return diag_note(context->diags,
                     "its first colour is slot 0, which is clear; put a spare one before it");
}

bool colors_start_rules(Context *context, const BackgroundJob *job, SharedTiles *tileset) {
    const SpriteSpec *keys = &tileset->spec->common;
    const Target *target = job->sheet->target;
    const Colors *given = &job->arts[tileset->members.items[0]].palette;
    Rgba backdrop = job->sheet->backdrop;
    TileRules *rules = &tileset->rules;
    *rules = (TileRules){.spends_banks = keys->banks > 0,
                         .draws_slot_0 = job->layers->draws_slot_0,
                         .clear_color = backdrop.a ? rgb555_from_rgba(backdrop) : WHITE,
                         .closed = given->count > 0 || keys->palette.kind == PALETTE_KEEP,
                         .dither = keys->dither,
                         .merge_tiles = tileset->spec->merge_tiles};
    colors_allow_banks(job, tileset, keys->banks ? keys->banks : job->layers->bank_count);
    for (int i = 0; i < min_int(given->count, tileset->allowed_banks * target->bank_size); i++) {
        fix_color(rules, i, rgb555_from_rgba(given->items[i]));
    }
    if ((keys->palette.kind == PALETTE_KEEP && !fix_kept_palette(context, job, tileset)) ||
        !fix_pins(context, job, tileset) ||
        (given->count && !check_palette_draws(context, tileset))) {
        return false;
    }
    rules->clear_color = rules->fixed.filled[0] ? rules->fixed.colors[0] : rules->clear_color;
    if (target->shade_count && !rules->closed && !keys->pins.count) {
        fix_shades(target, tileset);
    }
    tileset->fewest_banks = max_int(count_filled_banks(job, &rules->fixed), 1);
    if (rules->closed) {
        colors_allow_banks(job, tileset, tileset->fewest_banks);
    }
    return true;
}

static bool keep_pattern(Context *context, const BackgroundJob *job, const SharedTiles *tileset,
                         int number, Indexing *out) {
    const TileRules *rules = &tileset->rules;
    const Rgba *pixels = tileset->patterns.list.items[number].pixels;
    Place at = tileset->spec->common.at[KEY_PALETTE];
    for (int i = 0, first = -1; i < TILE_PIXELS; i++) {
        int index = kept_index(pixels[i]);
        if (!pixels[i].a) {
            continue;
        }
        first = first < 0 ? index : first;
        if (index % rules->bank_size < first_drawn_slot(rules)) {
            diag_error(context->diags, at, "%s has the opaque index %d, whose slot is always clear",
                       misfits_describe_tile(context->arena, job, tileset, number), index);
            return diag_note(
                context->diags,
                "set `transparent: %d` if it is meant to be clear, or remove `palette`", index);
        }
        if (index / rules->bank_size != first / rules->bank_size) {
            diag_error(context->diags, at, "%s has indices %d and %d, which lie in two banks",
                       misfits_describe_tile(context->arena, job, tileset, number), first, index);
            return diag_note(
                context->diags,
                "a tile has one bank; remove `palette`, so that gbaspr chooses the slots");
        }
        out->slots[number][i] = (uint8_t)(index % rules->bank_size);
        out->banks[number] = (uint8_t)(index / rules->bank_size);
    }
    return true;
}

bool colors_keep_indices(Context *context, const BackgroundJob *job, SharedTiles *tileset) {
    Indexing indexing = indexing_new(context->arena, tileset->patterns.list.count);
    indexing.palette = tileset->rules.fixed;
    indexing.bank_count = tileset->rules.most_banks;
    for (int i = 0; i < tileset->patterns.list.count; i++) {
        if (!keep_pattern(context, job, tileset, i, &indexing)) {
            return false;
        }
    }
    tiling_from_slots(context->arena, &tileset->patterns, &tileset->rules, &indexing,
                      &tileset->tiling);
    return true;
}

void colors_shown(const BackgroundJob *job, const SharedTiles *tileset, Rgb555 *out) {
    const Target *target = job->sheet->target;
    const Slots *palette = &tileset->tiling.palette;
    memcpy(out, palette->colors, sizeof palette->colors);
    if (!target->shade_count) {
        return;
    }
    Rgb555 colors[NARROW_BANK_SIZE];
    ShadeMap map;
    shades_by_lightness(target, colors, slots_list_colors(&tileset->rules, palette, 0, colors),
                        SHADE_ANY, &map);
    for (int slot = 0; slot < target->shade_count; slot++) {
        bool by_color = palette->filled[slot] && !tileset->slots_are_shades;
        out[slot] = by_color ? shade_of(&map, palette->colors[slot]) : shade_color(slot);
    }
}
