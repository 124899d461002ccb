#include "color/planner.h"

#include "color/loss.h"
#include "color/plan_given.h"
#include "color/plan_kept.h"
#include "color/plan_packed.h"

static bool check_pins(Plan *plan) {
    const Sprite *sprite = plan->sprite;
    const Sheet *sheet = sprite->sheet;
    int size = sheet->target->bank_size;
    int first = is_8bpp(sprite) ? sheet->palette_base * size : 0;
    int last = first + sprite_bank_limit(sprite) * size - 1;
    for (int i = 0; i < sprite->spec->pins.count; i++) {
        const Pin *pin = &sprite->spec->pins.items[i];
        if (pin->slot < first || pin->slot > last) {
            diag_add_error(&plan->diags, pin->at,
                           "sprite `%s` pins slot %d, but has slots %d to %d",
                           sprite->spec->name.text, pin->slot, first, last);
            return diag_note(
                &plan->diags,
                is_8bpp(sprite)
                    ? "at 8bpp a slot is an index into all of palette RAM, within the sheet's banks"
                    : "slots count from the sprite's first bank; `banks` gives it more");
        }
    }
    return true;
}

static void start_plan(Sprite *sprite, Plan *plan) {
    *plan = (Plan){sprite, .policy = sprite->policy, .diags.arena = sprite->arena,
                   .inks = sprite->census.inks, .group_count = 1};
}

/* A palette variant is a list by slot, so such a sprite keeps its indices however full the sheet.
 */
static bool may_keep(Plan *plan) {
    return sprite_has_variant(plan->sprite->spec, VARIANT_PALETTE) ||
           !plan_ask(plan, is_8bpp(plan->sprite) ? PACKS_8BPP : PACKS_BANKED);
}

static bool make_entries(Plan *plan, const Plan *leader) {
    Sprite *sprite = plan->sprite;
    switch (sprite->spec->palette.kind) {
    case PALETTE_KEEP:
        return plan_kept(plan, true);
    case PALETTE_FILE:
    case PALETTE_LIST:
        return plan_given(plan);
    case PALETTE_FROM:
        return plan_following(plan, leader);
    case PALETTE_AUTO:
        if (sprite->census.has_indices && !sprite->most_colors) {
            if (plan_kept(plan, false) && may_keep(plan)) {
                return true;
            }
            start_plan(sprite, plan);
        }
        break;
    case PALETTE_PACK:
        break;
    }
    return plan_packed(plan);
}

/* Decides whether the groups may go to any banks, or must stay side by side. */
static void bind_groups(Plan *plan) {
    const Sprite *sprite = plan->sprite;
    const SpriteSpec *spec = sprite->spec;
    if (plan->kind == PLAN_FOLLOWS) {
        return;
    }
    if (plan->absolute && plan->entries.count == 0 && !spec->pins.count) {
        plan->absolute = false;
        plan->group_count = 1;
    }
    bool counted =
        plan->kind != PLAN_PACKED || spec->pins.count || spec->variants.count || sprite->leads_span;
    plan->adjacent = sprite->own || (!is_8bpp(sprite) && plan->group_count > 1 && counted);
    bool by_slot = sprite->leads_copy || sprite_has_variant(spec, VARIANT_PALETTE);
    if (plan->adjacent || (by_slot && !is_8bpp(sprite))) {
        entries_settle(plan);
    }
}

bool plan_sprite(Sprite *sprite, const Plan *leader, Plan *out) {
    start_plan(sprite, out);
    if (!check_pins(out) || !make_entries(out, leader)) {
        return false;
    }
    bind_groups(out);
    return true;
}

bool plan_within(Plan *plan, const Rgb555 *palette, int count) {
    const Sprite *sprite = plan->sprite;
    start_plan(plan->sprite, plan);
    plan->waited = true;
    if (!inks_within(&plan->inks, palette, count)) {
        inks_remap(plan, palette, count, false, false);
        if (count < sprite->census.color_count) {
            /* Some of the palette is other sprites', and of no use to this one. */
            int drawn = 0;
            for (int ink = 1; ink < plan->inks.count; ink++) {
                drawn += plan->inks.used[ink];
            }
            loss_report_surplus(plan, drawn, "the sheet has room for");
        } else {
            loss_report_strays(plan, sprite->spec->name.at, palette, count,
                               "the sheet's full palette");
        }
    }
    if (!plan_packed_inks(plan)) {
        return false;
    }
    bind_groups(plan);
    return true;
}
