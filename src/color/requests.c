#include "color/requests.h"

#include "base/intern.h"

static void add_groups(Arena *arena, const Plan *plan, BankRequest *request) {
    Bank *groups = ARENA_NEW(arena, Bank, plan->group_count);
    LooseColor *loose = ARENA_NEW(arena, LooseColor, plan->entries.count);
    for (int group = 0; group < plan->group_count; group++) {
        const SlotZero *zero = &plan->zeros[group];
        groups[group] = (Bank){
            {zero->color}, .fixed = zero->kind == ZERO_PINNED, .wished = zero->kind == ZERO_WISHED};
    }
    for (int i = 0; i < plan->entries.count; i++) {
        const Entry *entry = &plan->entries.items[i];
        if (entry->slot == SLOT_ANY) {
            loose[request->loose_count++] = (LooseColor){entry->color, (uint8_t)entry->group};
        } else {
            bank_put(&groups[entry->group], entry->slot, entry->color);
        }
    }
    request->groups = groups;
    request->group_count = plan->group_count;
    request->loose = loose;
    request->exclusive = plan->sprite->own;
    request->arrangement = plan->adjacent && !plan->absolute ? GROUPS_IN_A_RUN
                           : is_8bpp(plan->sprite)           ? GROUPS_ABSOLUTE
                                                             : GROUPS_ANYWHERE;
}

static void add_copies(Arena *arena, const Plan *plan, BankRequest *request) {
    const SpriteSpec *spec = plan->sprite->spec;
    BankCopy *copies = ARENA_NEW(arena, BankCopy, spec->variants.count);
    bool shares = spec->share_palette && !plan->sprite->sheet->relocatable;
    for (int i = 0; i < spec->variants.count; i++) {
        const VariantSpec *variant = &spec->variants.items[i];
        if (variant->resident) {
            copies[request->copy_count++] = (BankCopy){shares && variant->kind == VARIANT_FILL,
                                                       rgb555_from_rgba(variant->fill)};
        }
    }
    request->copies = copies;
    request->copy_length = plan->group_count;
}

static BankRequest request_for(Arena *arena, const Plan *plan) {
    BankRequest request = {0};
    if (!plan->absent) {
        request.scenes = plan->sprite->scenes.items;
        request.scene_count = plan->sprite->scenes.count;
        request.lateness = plan->lateness;
        add_copies(arena, plan, &request);
        if (plan->kind != PLAN_FOLLOWS) {
            add_groups(arena, plan, &request);
        }
    }
    return request;
}

int requests_fill_savings(Arena *arena, const BankRequest *requests, int count) {
    InternTable fills = {.arena = arena};
    int copies = 0, savings = 0;
    for (int i = 0; i < count; i++) {
        copies += requests[i].copy_count;
    }
    int *longest = ARENA_NEW(arena, int, copies); /* of each fill so far */
    for (const BankRequest *request = requests; request < requests + count; request++) {
        for (int i = 0; i < request->copy_count; i++) {
            if (!request->copies[i].is_fill) {
                continue;
            }
            Bytes key = {(const uint8_t *)&request->copies[i].fill, sizeof(Rgb555)};
            int fill = intern_add(&fills, key);
            if (request->copy_length > longest[fill]) {
                savings += longest[fill];
                longest[fill] = request->copy_length;
            }
        }
    }
    return savings;
}

/* Without `members`, the first `count` plans. */
static bool place(Arena *arena, const Cast *cast, const Plan *plans, const int *members, int count,
                  int scene_count, Placed *out) {
    BankRequest *requests = ARENA_NEW(arena, BankRequest, count);
    for (int i = 0; i < count; i++) {
        requests[i] = request_for(arena, &plans[members ? members[i] : i]);
    }
    const Sheet *sheet = cast->sheet;
    int limit = sheet->palette_limit -
                (cast->leaves_savings ? requests_fill_savings(arena, requests, count) : 0);
    out->problem =
        (BankProblem){requests, count, scene_count,
                      bank_map_between(sheet->palette_base, limit, sheet->target->bank_size)};
    return palette_place(arena, &out->problem, &out->placement);
}

bool plans_place(Arena *arena, const Cast *cast, const Plan *plans, Placed *out) {
    return place(arena, cast, plans, NULL, cast->sheet->sprite_count, cast->scene_count, out);
}

bool plans_place_scene(Arena *arena, const Cast *cast, const Plan *plans, int scene, Placed *out) {
    const Ints *members = &cast->members[scene];
    return place(arena, cast, plans, members->items, members->count, 1, out);
}

/* The sprite whose request holds the colours of this one. */
static int holder_of(const Plan *plans, int sprite) {
    return !plans[sprite].absent && plans[sprite].kind == PLAN_FOLLOWS
               ? plans[sprite].sprite->spec->palette.from
               : sprite;
}

BankGrant placed_grant(const Placed *placed, const Plan *plans, int sprite) {
    const BankGrant *own = &placed->placement.grants[sprite];
    BankGrant grant = placed->placement.grants[holder_of(plans, sprite)];
    grant.copy_banks = own->copy_banks;
    grant.refused |= own->refused;
    return grant;
}

void placed_span(const Placed *placed, const Plan *plans, int sprite, int *first, int *count) {
    unsigned banks = placed_grant(placed, plans, sprite).banks;
    /* An 8bpp sprite without a pixel still names a bank. */
    banks = banks ? banks : 1U << plans[sprite].sprite->sheet->palette_base;
    *first = __builtin_ctz(banks);
    *count = 32 - __builtin_clz(banks) - *first;
}

void placed_indices(const Placed *placed, const Plan *plans, int sprite, uint8_t *index_of_entry) {
    const Plan *plan = &plans[holder_of(plans, sprite)];
    BankGrant grant = placed_grant(placed, plans, sprite);
    int size = placed->problem.taken.bank_size;
    for (int i = 0, loose = 0; i < plan->entries.count; i++) {
        const Entry *entry = &plan->entries.items[i];
        index_of_entry[i] = entry->slot == SLOT_ANY
                                ? grant.loose_indices[loose++]
                                : (uint8_t)(grant.group_banks[entry->group] * size + entry->slot);
    }
}

int placed_variant_bank(const Placed *placed, const Plan *plans, int sprite, int variant) {
    const VariantSpec *variants = plans[sprite].sprite->spec->variants.items;
    int copy = 0;
    for (int i = 0; i < variant; i++) {
        copy += variants[i].resident;
    }
    return variants[variant].resident ? placed->placement.grants[sprite].copy_banks[copy] : NO_BANK;
}

BankMap placed_room(const Placed *placed, const Sprite *sprite) {
    BankMap room = placed->problem.taken;
    for (int i = 0; i < sprite->scenes.count; i++) {
        bank_map_overlay(&room, &placed->placement.maps[sprite->scenes.items[i]]);
    }
    return room;
}
