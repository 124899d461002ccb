/* The error for a sheet whose sprites need more banks than it has. */
#include "color/loss.h"
#include "color/placement.h"

enum { MOST_NAMES = 4 };

typedef struct {
    Arena *arena;
    Diags *diags;
    const Sheet *sheet;
    const Plan *const *plans;
    const Placement *placement;
} Shortage;

/* "`a`, `b` and 3 more" */
static const char *join_names(Arena *arena, Strings *names) {
    if (names->count > MOST_NAMES) {
        names->items[MOST_NAMES - 1] = text_format(arena, "%d more", names->count - MOST_NAMES + 1);
    }
    return text_join(arena, names->items, min_int(names->count, MOST_NAMES), "and");
}

/* The sprites of which `test` holds, or NULL. */
static const char *sprites_that(const Shortage *shortage,
                                bool (*test)(const Plan *, const Home *)) {
    Strings names = {0};
    for (int i = 0; i < shortage->sheet->sprite_count; i++) {
        if (shortage->plans[i] && test(shortage->plans[i], &shortage->placement->homes[i])) {
            LIST_PUSH(shortage->arena, &names,
                      text_format(shortage->arena, "`%s`", shortage->sheet->sprites[i].name.text));
        }
    }
    return names.count ? join_names(shortage->arena, &names) : NULL;
}

static const char *users_of(const Shortage *shortage, int bank) {
    Arena *arena = shortage->arena;
    Strings names = {0};
    for (int i = 0; i < shortage->sheet->sprite_count; i++) {
        const SpriteSpec *spec = &shortage->sheet->sprites[i];
        const Home *home = &shortage->placement->homes[i];
        if (home->bank_bits >> bank & 1) {
            LIST_PUSH(arena, &names, text_format(arena, "`%s`", spec->name.text));
        }
        for (int variant = 0; shortage->plans[i] && variant < spec->variants.count; variant++) {
            int first = home->variant_banks[variant];
            if (first != NO_BANK && bank >= first &&
                bank < first + shortage->plans[i]->group_count) {
                LIST_PUSH(arena, &names,
                          text_format(arena, "variant `%s` of `%s`",
                                      spec->variants.items[variant].name.text, spec->name.text));
            }
        }
    }
    return names.count ? join_names(arena, &names) : "free";
}

static void note_banks(const Shortage *shortage) {
    for (int first = shortage->sheet->palette_base, end; first < shortage->sheet->palette_limit;
         first = end) {
        const char *users = users_of(shortage, first);
        end = first + 1;
        while (end < shortage->sheet->palette_limit && text_equal(users_of(shortage, end), users)) {
            end++;
        }
        if (end - first == 1) {
            diag_add_note(shortage->diags, "bank %d: %s", first, users);
        } else {
            diag_add_note(shortage->diags, "banks %d-%d: %s", first, end - 1, users);
        }
    }
}

static bool note_clash_between(const Shortage *shortage, const Plan *a, const Plan *b) {
    for (int i = 0; i < a->sprite->spec->pins.count; i++) {
        const Pin *pin = &a->sprite->spec->pins.items[i];
        Rgb555 pinned = rgb555_from_rgba(pin->color), other = pinned;
        other = pin->slot == 0 && b->zeros[0].kind == ZERO_PINNED ? b->zeros[0].color : other;
        for (int j = 0; j < b->entries.count; j++) {
            const Entry *entry = &b->entries.items[j];
            bool binds = entry->pinned || b->kind != PLAN_PACKED;
            other = binds && entry->group == 0 && entry->slot == pin->slot ? entry->source : other;
        }
        if (other != pinned) {
            diag_add_note(shortage->diags, "`%s` and `%s` clash in slot %d: #%06x against #%06x",
                          a->sprite->spec->name.text, b->sprite->spec->name.text, pin->slot,
                          loss_hex(pinned), loss_hex(other));
            return true;
        }
    }
    return false;
}

/* Names one pin that keeps the homeless sprite out of another's bank. */
static void note_clash(const Shortage *shortage, const Plan *homeless) {
    for (int i = 0; i < shortage->sheet->sprite_count && !homeless->sprite->own; i++) {
        const Plan *other = shortage->plans[i];
        if (other && other != homeless && !other->sprite->own && !is_wide(other->sprite) &&
            !is_wide(homeless->sprite) &&
            (note_clash_between(shortage, other, homeless) ||
             note_clash_between(shortage, homeless, other))) {
            return;
        }
    }
}

static bool is_homeless(const Plan *plan, const Home *home) {
    (void)plan;
    return home->homeless;
}

static bool has_fixed_order(const Plan *plan, const Home *home) {
    (void)home;
    return plan->kind == PLAN_KEPT ||
           (plan->kind == PLAN_GIVEN && plan->sprite->spec->palette.kind != PALETTE_FROM);
}

static bool refuses_to_share(const Plan *plan, const Home *home) {
    (void)home;
    return !plan->sprite->spec->share_palette;
}

static bool has_variants(const Plan *plan, const Home *home) {
    (void)home;
    return plan->sprite->spec->variants.count > 0;
}

static bool could_lose_colors(const Plan *plan, const Home *home) {
    (void)home;
    return plan->kind == PLAN_PACKED && plan->sprite->spec->quantize != QUANTIZE_SHEET &&
           !plan->sprite->sheet->target->shade_count && (is_wide(plan->sprite) || !plan->adjacent);
}

static void note_remedies(const Shortage *shortage) {
    static const struct {
        bool (*applies)(const Plan *, const Home *);
        const char *before, *after;
    } remedies[] = {
        {has_fixed_order, "`palette: pack` on ", " would drop unused colours and share slots"},
        {refuses_to_share, "`share_palette: false` on ", " keeps whole banks from the others"},
        {has_variants, "the variants of ", " take banks, or keep other sprites out of theirs"},
        {could_lose_colors, "`quantize: sheet` on ", " would merge close colours across sprites"},
    };
    const Sheet *sheet = shortage->sheet;
    if (sheet->relocatable) {
        diag_add_note(shortage->diags, "`relocatable` gives every sprite banks of its own");
    }
    for (int i = 0; i < COUNT_OF(remedies); i++) {
        const char *names = sprites_that(shortage, remedies[i].applies);
        if (names) {
            diag_add_note(shortage->diags, "%s%s%s", remedies[i].before, names, remedies[i].after);
        }
    }
    if (sheet_bank_count(sheet) < sheet->target->bank_count) {
        diag_add_note(shortage->diags,
                      "the console has %d banks; `palette_base`, `palette_banks` and `after` set "
                      "the sheet's share",
                      sheet->target->bank_count);
    } else {
        diag_add_note(shortage->diags,
                      "sprites that are never on screen together can go in separate sheets");
    }
}

bool placement_report_shortage(Context *context, const Sheet *sheet, const Plan *const *plans,
                               const Placement *placement) {
    Shortage shortage = {context->arena, context->diags, sheet, plans, placement};
    int first = 0, banks = sheet_bank_count(sheet);
    while (!placement->homes[first].homeless) {
        first++;
    }
    const char *needs = placement->uncounted
                            ? text_format(context->arena, "more than its %d", banks)
                        : placement->needed > banks
                            ? text_format(context->arena, "%d and has %d", placement->needed, banks)
                            : "more of them side by side";
    diag_add_error(context->diags, sheet->sprites[first].name.at,
                   "no palette bank is left for %s: the sheet needs %s",
                   sprites_that(&shortage, is_homeless), needs);
    note_banks(&shortage);
    note_clash(&shortage, plans[first]);
    note_remedies(&shortage);
    return false;
}
