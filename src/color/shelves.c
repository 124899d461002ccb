#include "color/shelves.h"

#include "base/intern.h"
#include "color/loss.h"

/* Past this many the sheet cannot fit, and looking for one to share would only take time. */
enum { MOST_SEARCHED_SHELVES = 4 * MAX_BANKS };

typedef struct {
    Arena *arena;
    Diags *diags;
    const Sheet *sheet;
    const Plan *const *plans;
    Shelves *out;
} Job;

static Shelf *shelf_at(const Job *job, int number) {
    return &job->out->shelves.items[number];
}

/* Returns the first. `run_start` is NO_BANK for a run of their own. */
static int add_shelves(Job *job, int count, bool closed, int run_start) {
    int first = job->out->shelves.count;
    for (int i = 0; i < count; i++) {
        LIST_PUSH(
            job->arena, &job->out->shelves,
            (Shelf){
                .bank.closed = closed, NO_BANK, run_start == NO_BANK ? first : run_start, NULL});
    }
    return first;
}

static void put(Bank *bank, int slot, Rgb555 color) {
    bank->colors[slot] = color;
    bank->taken |= (uint16_t)(1U << slot);
}

/* The slots of one group that are given. */
static Bank given_slots(const Plan *plan, int group) {
    Bank bank = {.colors[0] = plan->zeros[group].color};
    bank.taken = plan->zeros[group].kind == ZERO_PINNED;
    bank.wished = plan->zeros[group].kind == ZERO_WISHED;
    for (int i = 0; i < plan->entries.count; i++) {
        const Entry *entry = &plan->entries.items[i];
        if (entry->group == group && entry->slot != SLOT_ANY) {
            put(&bank, entry->slot, entry->color);
        }
    }
    return bank;
}

/* The first slot in which they disagree, or -1. */
static int first_clash(const Bank *a, const Bank *b) {
    for (unsigned both = a->taken & b->taken; both; both &= both - 1) {
        if (a->colors[__builtin_ctz(both)] != b->colors[__builtin_ctz(both)]) {
            return __builtin_ctz(both);
        }
    }
    return -1;
}

static void shelve_given(Job *job, int sprite, int group, int shelf) {
    Bank given = given_slots(job->plans[sprite], group), *bank = &shelf_at(job, shelf)->bank;
    if (given.wished && !bank->wished && !(bank->taken & 1)) {
        bank->colors[0] = given.colors[0];
        bank->wished = true;
    }
    for (unsigned slots = given.taken; slots; slots &= slots - 1) {
        put(bank, __builtin_ctz(slots), given.colors[__builtin_ctz(slots)]);
    }
    job->out->sprites[sprite].shelf_of_group[group] = shelf;
}

/* `slot` is -1 where one of the two wants the whole bank to itself. */
static bool report_clash(const Job *job, int sprite, int bank, int slot) {
    const Plan *plan = job->plans[sprite];
    int other = 0;
    while (!job->plans[other] || !job->plans[other]->absolute ||
           job->out->sprites[other].shelf_of_group[bank] == NO_BANK ||
           (slot >= 0 && !(given_slots(job->plans[other], bank).taken >> slot & 1))) {
        other++;
    }
    const SpriteSpec *spec = plan->sprite->spec;
    const char *name = job->sheet->sprites[other].name.text;
    Place place =
        spec->at[plan->kind == PLAN_PACKED || plan->kind == PLAN_WAITING ? KEY_PIN : KEY_PALETTE];
    if (slot < 0) {
        diag_add_error(
            job->diags, place,
            "sprites `%s` and `%s` both have slots in bank %d, which `%s` needs to itself", name,
            spec->name.text, bank, plan->sprite->own ? spec->name.text : name);
    } else {
        diag_add_error(job->diags, place,
                       "sprites `%s` and `%s` clash in slot %d: #%06x against #%06x", name,
                       spec->name.text, bank * job->sheet->target->bank_size + slot,
                       loss_hex(given_slots(job->plans[other], bank).colors[slot]),
                       loss_hex(given_slots(plan, bank).colors[slot]));
    }
    return diag_note(
        job->diags,
        slot < 0 ? "8bpp slots are absolute; move the pins to another bank, or set `palette: pack`"
                 : "all 8bpp sprites draw from one palette; give them the same one, "
                   "or let one have `palette: pack` and other pins");
}

/* `shelf_of_bank` holds each shelf's number plus one. */
static bool shelve_absolute(Job *job, int sprite, int *shelf_of_bank) {
    const Plan *plan = job->plans[sprite];
    bool own = plan->sprite->own, started = false;
    for (int bank = job->sheet->palette_base; bank < plan->group_count; bank++) {
        Bank given = given_slots(plan, bank);
        started = started || given.taken;
        if (!(own ? started : given.taken)) {
            continue;
        }
        if (!shelf_of_bank[bank]) {
            shelf_of_bank[bank] = add_shelves(job, 1, own, NO_BANK) + 1;
            shelf_at(job, shelf_of_bank[bank] - 1)->address = bank;
        } else {
            const Bank *present = &shelf_at(job, shelf_of_bank[bank] - 1)->bank;
            if (own || present->closed || first_clash(present, &given) >= 0) {
                return report_clash(job, sprite, bank, first_clash(present, &given));
            }
        }
        shelve_given(job, sprite, bank, shelf_of_bank[bank] - 1);
    }
    return true;
}

/* An open run that agrees with each of the plan's groups, or NO_BANK. */
static int find_agreeing_run(const Job *job, const Plan *plan) {
    Bank given[MAX_BANKS];
    for (int group = 0; group < plan->group_count; group++) {
        given[group] = given_slots(plan, group);
    }
    int end = min_int(job->out->shelves.count, MOST_SEARCHED_SHELVES);
    for (int first = 0; first + plan->group_count <= end; first++) {
        bool agrees = true;
        for (int group = 0; agrees && group < plan->group_count; group++) {
            const Shelf *shelf = shelf_at(job, first + group);
            agrees = !shelf->bank.closed && shelf->run_start == shelf_at(job, first)->run_start &&
                     first_clash(&shelf->bank, &given[group]) < 0;
        }
        if (agrees) {
            return first;
        }
    }
    return NO_BANK;
}

/* Returns the first shelf. */
static int shelve_adjacent(Job *job, int sprite) {
    const Plan *plan = job->plans[sprite];
    int first = plan->sprite->own ? NO_BANK : find_agreeing_run(job, plan);
    if (first == NO_BANK) {
        first = add_shelves(job, plan->group_count, plan->sprite->own, NO_BANK);
    }
    for (int group = 0; group < plan->group_count; group++) {
        shelve_given(job, sprite, group, first + group);
    }
    return first;
}

static int find_fill(const Job *job, const VariantSpec *variant, int count) {
    int end = min_int(job->out->shelves.count, MOST_SEARCHED_SHELVES);
    for (int first = 0; first + count <= end; first++) {
        const Shelf *shelf = shelf_at(job, first);
        if (shelf->fill && shelf[count - 1].run_start == shelf->run_start &&
            rgb555_from_rgba(shelf->fill->fill) == rgb555_from_rgba(variant->fill)) {
            return first;
        }
    }
    return NO_BANK;
}

/* The variants of a sprite that has its banks to itself continue its `run`. */
static void shelve_variants(Job *job, int sprite, int run) {
    const Plan *plan = job->plans[sprite];
    const SpriteSpec *spec = plan->sprite->spec;
    for (int i = 0; i < spec->variants.count; i++) {
        const VariantSpec *variant = &spec->variants.items[i];
        bool shared =
            variant->kind == VARIANT_FILL && spec->share_palette && !job->sheet->relocatable;
        int first =
            variant->resident && shared ? find_fill(job, variant, plan->group_count) : NO_BANK;
        if (variant->resident && first == NO_BANK) {
            run = shared ? NO_BANK : run;
            first = add_shelves(job, plan->group_count, true, run);
            shelf_at(job, first)->fill = shared ? variant : NULL;
        }
        job->out->sprites[sprite].variant_shelves[i] = first;
    }
}

/* The groups that may go to any bank, and the open shelves that they might join. */
typedef struct {
    LIST(BankNeed) needs;
    LIST(Point) sources; /* sprite and group; for a shelf, its number and -1 */
    InternTable numbers;
    uint32_t keys[MAX_PALETTE_SIZE];
} Needs;

/* A second slot of one colour counts as another colour. False when the numbers run out. */
static bool add_to_need(Needs *needs, BankNeed *need, Rgb555 color, bool placed) {
    for (uint32_t copy = 0;; copy++) {
        uint32_t *key = &needs->keys[needs->numbers.entries.count];
        *key = copy << 16 | color;
        Bytes bytes = {(const uint8_t *)key, sizeof(*key)};
        bool full = needs->numbers.entries.count == MAX_PALETTE_SIZE - 1;
        int number =
            full ? intern_find(&needs->numbers, bytes) : intern_add(&needs->numbers, bytes);
        if (number < 0) {
            return false;
        }
        if (!set_has(&need->colors, number)) {
            set_add(&need->colors, number);
            need->placed = placed ? need->colors : need->placed;
            return true;
        }
    }
}

/* `plan` is NULL for a shelf. */
static void add_need(Job *job, Needs *needs, const Bank *given, const Plan *plan, Point source) {
    BankNeed need = {.fixed = given->taken, .anchored = !plan};
    bool numbered = true;
    for (unsigned slots = given->taken; slots; slots &= slots - 1) {
        int slot = __builtin_ctz(slots);
        need.at[slot] = given->colors[slot];
        numbered = numbered && (slot == 0 || add_to_need(needs, &need, given->colors[slot], true));
    }
    for (int i = 0; plan && i < plan->entries.count; i++) {
        const Entry *entry = &plan->entries.items[i];
        if (entry->group == source.y && entry->slot == SLOT_ANY) {
            numbered = numbered && add_to_need(needs, &need, entry->color, false);
        }
    }
    if (numbered) {
        LIST_PUSH(job->arena, &needs->needs, need);
        LIST_PUSH(job->arena, &needs->sources, source);
    }
    job->out->overflowed = job->out->overflowed || !numbered;
}

/* Each free colour takes a slot that has it already, or else the lowest empty one. */
static void shelve_free(Job *job, int sprite, int group) {
    const Plan *plan = job->plans[sprite];
    Shelving *shelving = &job->out->sprites[sprite];
    Bank *bank = &shelf_at(job, shelving->shelf_of_group[group])->bank;
    unsigned mine = given_slots(plan, group).taken | 1U;
    for (int i = 0; i < plan->entries.count; i++) {
        const Entry *entry = &plan->entries.items[i];
        if (entry->group != group || entry->slot != SLOT_ANY) {
            continue;
        }
        unsigned others = bank->taken & ~mine;
        while (others && bank->colors[__builtin_ctz(others)] != entry->color) {
            others &= others - 1;
        }
        int slot = __builtin_ctz(others ? others : ~(bank->taken | 1U));
        put(bank, slot, entry->color);
        mine |= 1U << slot;
        shelving->slots[i] = (int16_t)slot;
    }
}

static void shelve_loose_groups(Job *job) {
    Needs needs = {.numbers.arena = job->arena};
    int wanted = sheet_bank_count(job->sheet);
    for (int i = 0; i < job->out->shelves.count; i++) {
        wanted -= shelf_at(job, i)->bank.closed;
        if (!shelf_at(job, i)->bank.closed) {
            add_need(job, &needs, &shelf_at(job, i)->bank, NULL, (Point){i, -1});
        }
    }
    for (int sprite = 0; sprite < job->sheet->sprite_count; sprite++) {
        const Plan *plan = job->plans[sprite];
        bool loose =
            plan && plan->kind != PLAN_FOLLOWS && !plan->adjacent && !is_wide(plan->sprite);
        for (int group = 0; loose && group < plan->group_count; group++) {
            Bank given = given_slots(plan, group);
            add_need(job, &needs, &given, plan, (Point){sprite, group});
        }
    }
    int count = needs.needs.count, *bank_of = ARENA_NEW(job->arena, int, count);
    bank_packer_run(job->arena, needs.needs.items, count, job->sheet->target->bank_size - 1,
                    job->out->overflowed ? 0 : wanted, bank_of);
    int shelf_of_bank[MOST_PACKED_BANKS] = {0}; /* plus one */
    for (int i = 0; i < count; i++) {
        Point source = needs.sources.items[i];
        if (bank_of[i] == NO_BANK) {
            job->out->overflowed = true;
        } else if (source.y < 0) {
            shelf_of_bank[bank_of[i]] = source.x + 1;
        } else {
            int *shelf = &shelf_of_bank[bank_of[i]];
            *shelf = *shelf ? *shelf : add_shelves(job, 1, false, NO_BANK) + 1;
            shelve_given(job, source.x, source.y, *shelf - 1);
        }
    }
    for (int i = 0; i < count; i++) {
        if (bank_of[i] != NO_BANK && needs.sources.items[i].y >= 0) {
            shelve_free(job, needs.sources.items[i].x, needs.sources.items[i].y);
        }
    }
}

static Shelving empty_shelving(Arena *arena, const Plan *plan) {
    Shelving shelving = {.slots = ARENA_NEW(arena, int16_t, plan->entries.count),
                         .variant_shelves =
                             ARENA_NEW(arena, int, plan->sprite->spec->variants.count)};
    for (int group = 0; group < MAX_BANKS; group++) {
        shelving.shelf_of_group[group] = NO_BANK;
    }
    for (int i = 0; i < plan->entries.count; i++) {
        shelving.slots[i] = plan->entries.items[i].slot;
    }
    return shelving;
}

bool shelves_fill(Context *context, const Sheet *sheet, const Plan *const *plans, Shelves *out) {
    *out = (Shelves){.sprites = ARENA_NEW(context->arena, Shelving, sheet->sprite_count)};
    Job job = {context->arena, context->diags, sheet, plans, out};
    int shelf_of_bank[MAX_BANKS] = {0};
    for (int sprite = 0; sprite < sheet->sprite_count; sprite++) {
        const Plan *plan = plans[sprite];
        if (!plan) {
            continue;
        }
        out->sprites[sprite] = empty_shelving(context->arena, plan);
        int run = NO_BANK;
        if (plan->absolute) {
            if (!shelve_absolute(&job, sprite, shelf_of_bank)) {
                return false;
            }
        } else if (plan->adjacent) {
            run = shelve_adjacent(&job, sprite);
        }
        shelve_variants(&job, sprite, plan->sprite->own ? run : NO_BANK);
    }
    shelve_loose_groups(&job);
    return true;
}
