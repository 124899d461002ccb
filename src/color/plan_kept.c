#include "color/plan_kept.h"

#include "color/fixed_slots.h"
#include "color/layers.h"
#include "color/loss.h"

typedef struct {
    Plan *plan;
    bool insist;
    Rgba palette[MAX_PALETTE_SIZE];
    int palette_size;
    int ink_of_index[MAX_PALETTE_SIZE]; /* 0 where no opaque pixel has the index */
} Keeping;

static const char *describe_ink(const Plan *plan, int ink) {
    const Sprite *sprite = plan->sprite;
    int pixel = 0;
    while (plan->inks.pixels[pixel] != ink) {
        pixel++;
    }
    return art_describe_pixel(sprite->arena, sprite->spec, sprite->art, pixel);
}

/* A slot of the bank at `first` that opaque pixels could move to: best a transparent entry, then
 * one past the palette's end, then, if we must, one that no pixel uses. -1 if there is none. */
static int find_refuge(const Keeping *keeping, int first) {
    const Sprite *sprite = keeping->plan->sprite;
    int end = is_8bpp(sprite) ? MAX_PALETTE_SIZE : first + sprite->sheet->target->bank_size;
    int best = -1, best_rank = keeping->insist ? 0 : 1;
    for (int index = first + 1; index < end; index++) {
        int rank = index >= keeping->palette_size ? 2 : keeping->palette[index].a ? 1 : 3;
        if (!keeping->ink_of_index[index] && rank > best_rank) {
            best = index;
            best_rank = rank;
        }
    }
    return best;
}

/* The hardware never draws slot 0, so an opaque colour there trades places with another. */
static bool vacate(Keeping *keeping, int index) {
    Plan *plan = keeping->plan;
    const SpriteSpec *spec = plan->sprite->spec;
    int ink = keeping->ink_of_index[index];
    int refuge = keeping->insist || index == 0 ? find_refuge(keeping, index) : -1;
    if (refuge < 0 && keeping->insist) {
        diag_add_error(&plan->diags, spec->at[KEY_PALETTE],
                       "cannot keep index %d, which the console never draws, at %s", index,
                       describe_ink(plan, ink));
        diag_add_note(&plan->diags,
                      "no other slot of its bank is free; `palette: pack` chooses new indices");
    }
    if (refuge < 0) {
        return false;
    }
    if (keeping->insist) {
        diag_warning(&plan->diags, spec->at[KEY_PALETTE],
                     "the console never draws index %d, so sprite `%s` has that colour at index %d",
                     index, spec->name.text, refuge);
    }
    Rgba displaced = refuge < keeping->palette_size ? keeping->palette[refuge] : (Rgba){0};
    keeping->palette[refuge] = keeping->palette[index];
    keeping->palette[index] = displaced;
    keeping->palette_size = max_int(keeping->palette_size, refuge + 1);
    keeping->ink_of_index[refuge] = ink;
    keeping->ink_of_index[index] = 0;
    return true;
}

static bool report_beyond(const Keeping *keeping, int index, int span) {
    Plan *plan = keeping->plan;
    const Sprite *sprite = plan->sprite;
    const Sheet *sheet = sprite->sheet;
    int size = sheet->target->bank_size;
    if (!keeping->insist) {
        return false;
    }
    diag_add_error(&plan->diags, sprite->spec->at[KEY_PALETTE], "cannot keep index %d at %s", index,
                   describe_ink(plan, keeping->ink_of_index[index]));
    if (is_8bpp(sprite)) {
        diag_add_note(&plan->diags,
                      "8bpp indices are absolute, and the sheet's banks hold %d to %d",
                      sheet->palette_base * size, sheet->palette_limit * size - 1);
    } else if (span <= sheet_bank_count(sheet)) {
        diag_add_note(&plan->diags,
                      "the art's indices span %d banks of %d; `banks: %d` allows that", span, size,
                      span);
    } else {
        diag_add_note(&plan->diags, "the art's indices span %d banks of %d, and the sheet has %d",
                      span, size, sheet_bank_count(sheet));
    }
    return diag_note(&plan->diags, "`palette: pack` chooses new indices");
}

/* Enters the banks of the palette that the pixels use, or all that the sprite is given room for. */
static bool add_banks(const Keeping *keeping) {
    Plan *plan = keeping->plan;
    const Sprite *sprite = plan->sprite;
    const Sheet *sheet = sprite->sheet;
    int size = sheet->target->bank_size, limit = sprite_bank_limit(sprite);
    int low = MAX_PALETTE_SIZE, high = 0;
    for (int index = 0; index < MAX_PALETTE_SIZE; index++) {
        low = keeping->ink_of_index[index] ? min_int(low, index) : low;
        high = keeping->ink_of_index[index] ? index : high;
    }
    int first = is_8bpp(sprite) ? sheet->palette_base : high / size < limit ? 0 : low / size;
    if (low < first * size || high >= (first + limit) * size) {
        return report_beyond(keeping, low < first * size ? low : high, high / size - first + 1);
    }
    int end = is_8bpp(sprite) || sprite->spec->given[KEY_BANKS] ? first + limit : high / size + 1;
    plan->absolute = is_8bpp(sprite);
    plan->first_index = plan->absolute ? 0 : first * size;
    plan_add_palette(plan, keeping->palette, first * size,
                     min_int(end * size, max_int(keeping->palette_size, high + 1)));
    for (int i = 0; i < plan->entries.count; i++) {
        const Entry *entry = &plan->entries.items[i];
        int index = plan->first_index + entry->group * size + entry->slot;
        plan->entry_of_ink[keeping->ink_of_index[index]] = (uint8_t)i;
    }
    return true;
}

/* Whether the pixels of a pinned colour have another index, which packing would change. */
static bool pins_ask_for_order(const Plan *plan, const bool *drawn) {
    for (int i = 0; i < plan->entries.count; i++) {
        const Entry *pin = &plan->entries.items[i];
        for (int other = 0; pin->pinned && !drawn[i] && other < plan->entries.count; other++) {
            if (drawn[other] && plan->entries.items[other].color == pin->color) {
                return true;
            }
        }
    }
    return false;
}

static bool report_no_indices(Plan *plan) {
    const Sprite *sprite = plan->sprite;
    diag_add_error(
        &plan->diags, sprite->spec->at[KEY_PALETTE],
        sprite->art->frames.indices
            ? "sprite `%s` draws with all 256 indices, but the console never draws index 0"
            : "sprite `%s` has no indices to keep: its art is not indexed with one palette",
        sprite->spec->name.text);
    return diag_note(&plan->diags, "set `palette` to `pack`, a list of colours or a palette file");
}

bool plan_kept(Plan *plan, bool insist) {
    const Sprite *sprite = plan->sprite;
    const Frames *frames = &sprite->art->frames;
    const Target *target = sprite->sheet->target;
    if (!sprite->census.has_indices) {
        return report_no_indices(plan);
    }
    Keeping keeping = {plan, insist, .palette_size = frames->palette_size};
    for (int i = 0; i < MAX_PALETTE_SIZE; i++) {
        keeping.palette[i] = frames->palette[i];
        if (plan->inks.used[i]) {
            keeping.ink_of_index[sprite->census.index_of_ink[i]] = i;
        }
    }
    for (int index = 0; index < MAX_PALETTE_SIZE; index += target->bank_size) {
        if (keeping.ink_of_index[index] && !entry_index_is_drawable(plan, index) &&
            !vacate(&keeping, index)) {
            return false;
        }
    }
    plan->kind = PLAN_KEPT;
    if (!add_banks(&keeping)) {
        return false;
    }
    bool drawn[MAX_PALETTE_SIZE], unused[MAX_PALETTE_SIZE];
    entries_find_drawn(plan, drawn);
    for (int i = 0; i < MAX_PALETTE_SIZE; i++) {
        unused[i] = !drawn[i];
    }
    if (!plan_add_pins(plan, unused, "its image")) {
        return false;
    }
    bool costly =
        !insist && (pins_ask_for_order(plan, drawn) ||
                    (target->shade_count && sprite->census.color_count > target->shade_count) ||
                    (!is_8bpp(sprite) && plan->group_count > 1 && layers_mix_in_cells(plan)));
    if (costly || !plan_shade_entries(plan, drawn)) {
        return false;
    }
    plan_trim_padding(plan);
    return true;
}
