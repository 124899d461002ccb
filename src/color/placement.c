#include "color/placement.h"

#include "color/shelves.h"

typedef struct {
    const Sheet *sheet;
    const Plan *const *plans;
    Shelves shelves;
    Placement *out;
} Job;

static int run_length(const Shelves *shelves, int first) {
    int end = first;
    while (end < shelves->shelves.count && shelves->shelves.items[end].run_start == first) {
        end++;
    }
    return end - first;
}

static void occupy(Job *job, Shelf *shelf, int address) {
    shelf->address = address;
    job->out->banks[address] = shelf->bank;
    job->out->used |= 1U << address;
}

/* The shelf's bank. Its run takes the lowest free ones when it is first asked for, so that banks
 * come in the order of their sprites. NO_BANK if there is no room. */
static int address_of(Job *job, int number) {
    if (number == NO_BANK) {
        return NO_BANK;
    }
    Shelf *shelves = job->shelves.shelves.items;
    if (shelves[number].address == NO_BANK) {
        int first = shelves[number].run_start, length = run_length(&job->shelves, first);
        for (int bank = job->sheet->palette_base; bank + length <= job->sheet->palette_limit;
             bank++) {
            if (!(job->out->used >> bank & ((1U << length) - 1))) {
                for (int i = 0; i < length; i++) {
                    occupy(job, &shelves[first + i], bank + i);
                }
                break;
            }
        }
    }
    return shelves[number].address;
}

static void add_bank(Home *home, int bank) {
    home->homeless = home->homeless || bank == NO_BANK;
    home->bank_bits |= bank == NO_BANK ? 0 : 1U << bank;
}

static void house_groups(Job *job, int sprite) {
    const Plan *plan = job->plans[sprite];
    const Shelving *shelving = &job->shelves.sprites[sprite];
    Home *home = &job->out->homes[sprite];
    int banks[MAX_BANKS];
    for (int group = 0; group < plan->group_count; group++) {
        banks[group] = address_of(job, shelving->shelf_of_group[group]);
        if (shelving->shelf_of_group[group] != NO_BANK || !is_wide(plan->sprite)) {
            add_bank(home, banks[group]);
        }
    }
    for (int i = 0; i < plan->entries.count && !home->homeless; i++) {
        if (shelving->slots[i] != SLOT_ANY) {
            int bank = banks[plan->entries.items[i].group];
            home->index_of_entry[i] =
                (uint8_t)(bank * job->sheet->target->bank_size + shelving->slots[i]);
        }
    }
}

/* An index that has the colour and is not `mine` already, or else an empty one, in a used bank if
 * possible. 0 if there is none. */
static int find_wide_index(const Job *job, Rgb555 color, const bool *mine) {
    int size = job->sheet->target->bank_size, best = 0, best_rank = 0;
    for (int number = job->sheet->palette_base; number < job->sheet->palette_limit; number++) {
        const Bank *bank = &job->out->banks[number];
        for (int slot = number == 0; slot < size && !bank->closed; slot++) {
            if (bank->taken >> slot & 1) {
                if (bank->colors[slot] == color && !mine[number * size + slot]) {
                    return number * size + slot;
                }
            } else if (best_rank < 1 + (int)(job->out->used >> number & 1)) {
                best_rank = 1 + (int)(job->out->used >> number & 1);
                best = number * size + slot;
            }
        }
    }
    return best;
}

/* 8bpp pixels reach every bank, so their free colours come last and fill the gaps. */
static void house_wide_colors(Job *job, int sprite) {
    const Plan *plan = job->plans[sprite];
    Home *home = &job->out->homes[sprite];
    int size = job->sheet->target->bank_size;
    bool mine[MAX_PALETTE_SIZE] = {0};
    for (int i = 0; i < plan->entries.count; i++) {
        mine[home->index_of_entry[i]] = true;
    }
    for (int i = 0; i < plan->entries.count && !home->homeless; i++) {
        const Entry *entry = &plan->entries.items[i];
        if (entry->slot != SLOT_ANY) {
            continue;
        }
        int index = find_wide_index(job, entry->color, mine);
        add_bank(home, index > 0 ? index / size : NO_BANK);
        if (index > 0) {
            mine[index] = true;
            home->index_of_entry[i] = (uint8_t)index;
            job->out->banks[index / size].colors[index % size] = entry->color;
            job->out->banks[index / size].taken |= (uint16_t)(1U << index % size);
            job->out->used |= home->bank_bits;
        }
    }
    job->out->uncounted = job->out->uncounted || home->homeless;
}

static void house_sprite(Job *job, Arena *arena, int sprite) {
    const Plan *plan = job->plans[sprite];
    const SpriteSpec *spec = plan->sprite->spec;
    Home *home = &job->out->homes[sprite];
    home->index_of_entry = ARENA_NEW(arena, uint8_t, plan->entries.count);
    home->variant_banks = ARENA_NEW(arena, int, spec->variants.count);
    if (plan->kind != PLAN_FOLLOWS) {
        house_groups(job, sprite);
    }
    for (int i = 0; i < spec->variants.count; i++) {
        home->variant_banks[i] = address_of(job, job->shelves.sprites[sprite].variant_shelves[i]);
        home->homeless = home->homeless ||
                         (spec->variants.items[i].resident && home->variant_banks[i] == NO_BANK);
    }
}

static void find_span(Job *job, int sprite) {
    const Plan *plan = job->plans[sprite];
    Home *home = &job->out->homes[sprite];
    if (plan->kind == PLAN_FOLLOWS) {
        const Home *leader = &job->out->homes[plan->sprite->spec->palette.from];
        home->index_of_entry = leader->index_of_entry;
        home->bank_bits = leader->bank_bits;
        home->homeless = home->homeless || leader->homeless;
    }
    /* An 8bpp sprite without a pixel still names a bank. */
    unsigned bits = home->bank_bits ? home->bank_bits : 1U << job->sheet->palette_base;
    home->first_bank = __builtin_ctz(bits);
    home->bank_count = 32 - __builtin_clz(bits) - home->first_bank;
}

bool placement_find(Context *context, const Sheet *sheet, const Plan *const *plans,
                    Placement *out) {
    *out = (Placement){.homes = ARENA_NEW(context->arena, Home, sheet->sprite_count)};
    Job job = {sheet, plans, .out = out};
    if (!shelves_fill(context, sheet, plans, &job.shelves)) {
        return false;
    }
    out->needed = job.shelves.shelves.count;
    out->uncounted = job.shelves.overflowed;
    for (int i = 0; i < job.shelves.shelves.count; i++) {
        Shelf *shelf = &job.shelves.shelves.items[i];
        if (shelf->address != NO_BANK) {
            occupy(&job, shelf, shelf->address);
        }
    }
    for (int sprite = 0; sprite < sheet->sprite_count; sprite++) {
        if (plans[sprite]) {
            house_sprite(&job, context->arena, sprite);
        }
    }
    for (int sprite = 0; sprite < sheet->sprite_count; sprite++) {
        if (plans[sprite] && plans[sprite]->kind != PLAN_FOLLOWS &&
            is_wide(plans[sprite]->sprite)) {
            house_wide_colors(&job, sprite);
        }
    }
    bool housed = true;
    for (int sprite = 0; sprite < sheet->sprite_count; sprite++) {
        if (plans[sprite]) {
            find_span(&job, sprite);
            housed = housed && !out->homes[sprite].homeless;
        }
    }
    return housed || placement_report_shortage(context, sheet, plans, out);
}
