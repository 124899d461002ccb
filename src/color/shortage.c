#include "color/shortage.h"

#include "color/loss.h"

enum { MOST_NAMES = 4 };

typedef struct {
    Arena *arena;
    Diags *diags;
    const Cast *cast;
    const Sheet *sheet;
    const Plan *plans;
    const Placed *placed;
    Ints sprites;      /* that the error is about */
    const Word *scene; /* that they are in; NULL for a whole sheet */
} Shortage;

static bool is_refused(const Shortage *shortage, int sprite) {
    return placed_grant(shortage->placed, shortage->plans, sprite).refused;
}

/* "`a`, `b` and 3 more" */
static const char *join_names(Arena *arena, Strings *names) {
    if (names->count > MOST_NAMES) {
        names->items[MOST_NAMES - 1] = text_format(arena, "%d more", names->count - MOST_NAMES + 1);
    }
    return text_join(arena, names->items, min_int(names->count, MOST_NAMES), "and");
}

/* The sprites of which `test` holds, or without one those that were refused. NULL if none. */
static const char *sprites_that(const Shortage *shortage, bool (*test)(const Plan *)) {
    Strings names = {0};
    for (int i = 0; i < shortage->sprites.count; i++) {
        int sprite = shortage->sprites.items[i];
        if (test ? test(&shortage->plans[sprite]) : is_refused(shortage, sprite)) {
            LIST_PUSH(
                shortage->arena, &names,
                text_format(shortage->arena, "`%s`", shortage->sheet->sprites[sprite].name.text));
        }
    }
    return names.count ? join_names(shortage->arena, &names) : NULL;
}

static const char *users_of(const Shortage *shortage, int bank) {
    Arena *arena = shortage->arena;
    Strings names = {0};
    for (int i = 0; i < shortage->sprites.count; i++) {
        int sprite = shortage->sprites.items[i];
        const SpriteSpec *spec = &shortage->sheet->sprites[sprite];
        if (placed_grant(shortage->placed, shortage->plans, sprite).banks >> bank & 1) {
            LIST_PUSH(arena, &names, text_format(arena, "`%s`", spec->name.text));
        }
        for (int variant = 0; variant < spec->variants.count; variant++) {
            int first = placed_variant_bank(shortage->placed, shortage->plans, sprite, variant);
            if (first != NO_BANK && bank >= first &&
                bank < first + shortage->plans[sprite].group_count) {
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

/* Names one pin that keeps the refused sprite out of another's bank. */
static void note_clash(const Shortage *shortage, const Plan *refused) {
    for (int i = 0; i < shortage->sprites.count && !refused->sprite->own; i++) {
        const Plan *other = &shortage->plans[shortage->sprites.items[i]];
        if (other != refused && !other->sprite->own && !is_8bpp(other->sprite) &&
            !is_8bpp(refused->sprite) &&
            (note_clash_between(shortage, other, refused) ||
             note_clash_between(shortage, refused, other))) {
            return;
        }
    }
}

static bool has_fixed_order(const Plan *plan) {
    return plan->kind == PLAN_KEPT ||
           (plan->kind == PLAN_GIVEN && plan->sprite->spec->palette.kind != PALETTE_FROM);
}

static bool refuses_to_share(const Plan *plan) {
    return !plan->sprite->spec->share_palette;
}

static bool has_variants(const Plan *plan) {
    return plan->sprite->spec->variants.count > 0;
}

static bool could_lose_colors(const Plan *plan) {
    return plan->kind == PLAN_PACKED && plan->sprite->spec->quantize != QUANTIZE_SHEET &&
           !plan->sprite->sheet->target->shade_count && (is_8bpp(plan->sprite) || !plan->adjacent);
}

static void note_remedies(const Shortage *shortage) {
    static const struct {
        bool (*applies)(const Plan *);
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
                      "sprites that are never on screen together can go in separate %s",
                      sheet->scene_count ? "scenes" : "sheets");
    }
}

/* Whether an absolute request has the slot of that bank; for slot -1, any of it. */
static bool holds_slot(const BankRequest *request, int bank, int slot) {
    if (request->arrangement != GROUPS_ABSOLUTE || bank >= request->group_count) {
        return false;
    }
    unsigned fixed = request->groups[bank].fixed;
    for (int lower = 0; slot < 0 && request->exclusive && lower < bank; lower++) {
        fixed |= request->groups[lower].fixed;
    }
    return slot < 0 ? fixed : fixed >> slot & 1;
}

static void report_clash(const Shortage *shortage, const Shortfall *clash) {
    const BankRequest *requests = shortage->placed->problem.requests;
    const int *other = shortage->sprites.items;
    while (!holds_slot(&requests[*other], clash->bank, clash->slot)) {
        other++;
    }
    const Plan *plan = &shortage->plans[clash->request];
    const SpriteSpec *spec = plan->sprite->spec;
    const char *name = shortage->sheet->sprites[*other].name.text;
    Place place =
        spec->at[plan->kind == PLAN_PACKED || plan->kind == PLAN_WAITING ? KEY_PIN : KEY_PALETTE];
    if (clash->slot < 0) {
        diag_add_error(
            shortage->diags, place,
            "sprites `%s` and `%s` both have slots in bank %d, which `%s` needs to itself", name,
            spec->name.text, clash->bank, plan->sprite->own ? spec->name.text : name);
        diag_add_note(
            shortage->diags,
            "8bpp slots are absolute; move the pins to another bank, or set `palette: pack`");
    } else {
        diag_add_error(
            shortage->diags, place, "sprites `%s` and `%s` clash in slot %d: #%06x against #%06x",
            name, spec->name.text, clash->bank * shortage->sheet->target->bank_size + clash->slot,
            loss_hex(requests[*other].groups[clash->bank].colors[clash->slot]),
            loss_hex(requests[clash->request].groups[clash->bank].colors[clash->slot]));
        diag_add_note(shortage->diags,
                      "all 8bpp sprites draw from one palette; give them the same one, "
                      "or let one have `palette: pack` and other pins");
    }
    if (shortage->scene) {
        diag_add_note(shortage->diags, "they meet in scene `%s`", shortage->scene->text);
    }
}

static const Plan *first_refused(const Shortage *shortage) {
    const int *sprite = shortage->sprites.items;
    while (!is_refused(shortage, *sprite)) {
        sprite++;
    }
    return &shortage->plans[*sprite];
}

static void report_full(const Shortage *shortage, const Shortfall *shortfall) {
    Arena *arena = shortage->arena;
    const Plan *refused = first_refused(shortage);
    const Word *scene = shortage->scene;
    int banks = sheet_bank_count(shortage->sheet);
    const char *needs = shortfall->uncounted ? text_format(arena, "more than its %d", banks)
                        : shortfall->needed > banks
                            ? text_format(arena, "%d and has %d", shortfall->needed, banks)
                            : "more of them side by side";
    diag_add_error(shortage->diags, scene ? scene->at : refused->sprite->spec->name.at,
                   "no palette bank is left for %s: %s needs %s", sprites_that(shortage, NULL),
                   scene ? text_format(arena, "scene `%s`", scene->text) : "the sheet", needs);
    note_banks(shortage);
    note_clash(shortage, refused);
    note_remedies(shortage);
}

/* Sets the sprites to those of the scenes that `meets` marks; without it, to all. */
static void gather_sprites(Shortage *shortage, const bool *meets) {
    shortage->sprites.count = 0;
    for (int i = 0; i < shortage->sheet->sprite_count; i++) {
        const Ints *scenes = &shortage->cast->sprites[i].scenes;
        bool met = !meets;
        for (int j = 0; !met && j < scenes->count; j++) {
            met = meets[scenes->items[j]];
        }
        if (met && !shortage->plans[i].absent) {
            shortage->sprites.items[shortage->sprites.count++] = i;
        }
    }
}

/* Every scene fits alone, but a sprite finds no place that is free in all of its own. */
static void report_no_common_bank(Shortage *shortage, bool *meets) {
    gather_sprites(shortage, NULL);
    const Sprite *sprite = first_refused(shortage)->sprite;
    Strings scenes = {0};
    for (int i = 0; i < sprite->scenes.count; i++) {
        meets[sprite->scenes.items[i]] = true;
        LIST_PUSH(shortage->arena, &scenes,
                  text_format(shortage->arena, "`%s`",
                              shortage->sheet->scenes[sprite->scenes.items[i]].name.text));
    }
    gather_sprites(shortage, meets);
    diag_add_error(shortage->diags, sprite->spec->name.at,
                   "no palette bank is left for `%s` in scene%s %s", sprite->spec->name.text,
                   plural(scenes.count), join_names(shortage->arena, &scenes));
    diag_add_note(shortage->diags,
                  "each scene fits alone, but a sprite has the same banks in all "
                  "its scenes; listed again under another name, it may have others");
    note_banks(shortage);
    note_remedies(shortage);
}

void shortage_report(Context *context, const Cast *cast, const Plan *plans, const Placed *placed) {
    const Placement *placement = &placed->placement;
    Shortage shortage = {context->arena, context->diags, cast,
                         cast->sheet,    plans,          .placed = placed};
    shortage.sprites.items = ARENA_NEW(context->arena, int, cast->sheet->sprite_count);
    bool *meets = ARENA_NEW(context->arena, bool, cast->scene_count);
    if (placement->scene == NO_SCENE) {
        report_no_common_bank(&shortage, meets);
        return;
    }
    meets[placement->scene] = true;
    gather_sprites(&shortage, meets);
    shortage.scene = cast->as_one ? NULL : &cast->sheet->scenes[placement->scene].name;
    if (placement->shortfall.clashes) {
        report_clash(&shortage, &placement->shortfall);
    } else {
        report_full(&shortage, &placement->shortfall);
    }
}
