#include "color/recolors.h"

#include <string.h>

#include "base/intern.h"
#include "palette/bank.h"

enum { MOST_STARTS = 8, NO_FIGURE = -1 };

/* One layer of a region. Its `shape` holds the pixels with colours numbered as they first appear.
 */
typedef struct {
    uint64_t shape;
    uint8_t entries[MAX_BANK_SIZE - 1]; /* in that order */
    uint8_t count;
    uint8_t movable; /* it is the region's only layer */
    uint8_t padding[7];
} Figure;

typedef struct {
    int16_t slots[MAX_PALETTE_SIZE]; /* of each entry, or SLOT_ANY */
    uint16_t taken[MAX_BANKS];       /* a bit a slot */
} Seating;

typedef struct {
    Plan *plan;
    Arena *arena;
    InternTable figures, shapes;
    Ints next_alike;                               /* chains the figures of a shape */
    Ints firsts, lasts;                            /* of each shape */
    int16_t entry_in[MAX_BANKS][MAX_PALETTE_SIZE]; /* by group and colour, or -1 */
} Matcher;

static const Figure *figure_at(const Matcher *matcher, int number) {
    return (const void *)matcher->figures.entries.items[number].key.data;
}

/* `flips` has bit 0 for a mirror image and bit 1 for upside down. */
static Figure trace(const Plan *plan, Region region, int group, int flips) {
    uint8_t labels[MAX_PALETTE_SIZE] = {0};
    Figure figure = {.shape = (uint64_t)region.size.width << 32 | (uint64_t)region.size.height};
    for (int row = 0; row < region.size.height; row++) {
        int y = flips & 2 ? region.size.height - 1 - row : row;
        const uint8_t *inks = plan->inks.pixels + region.first_pixel + y * region.stride;
        for (int column = 0; column < region.size.width; column++) {
            int ink = inks[flips & 1 ? region.size.width - 1 - column : column];
            if (ink && !labels[ink] && plan->entries.items[ink - 1].group == group) {
                figure.entries[figure.count++] = (uint8_t)(ink - 1);
                labels[ink] = figure.count;
            }
            figure.shape = (figure.shape ^ figure.shape >> 32) * 0x9E3779B97F4A7C15U + labels[ink];
        }
    }
    return figure;
}

static unsigned groups_in(const Plan *plan, Region region) {
    unsigned groups = 0;
    for (int y = 0; y < region.size.height; y++) {
        const uint8_t *inks = plan->inks.pixels + region.first_pixel + y * region.stride;
        for (int x = 0; x < region.size.width; x++) {
            groups |= inks[x] ? 1U << plan->entries.items[inks[x] - 1].group : 0;
        }
    }
    return groups;
}

static int add_figure(Matcher *matcher, const Figure *figure) {
    int number = intern_find(&matcher->figures, (Bytes){(const uint8_t *)figure, sizeof(Figure)});
    if (number >= 0) {
        return number;
    }
    Figure *kept = ARENA_NEW(matcher->arena, Figure, 1);
    *kept = *figure;
    number = intern_add(&matcher->figures, (Bytes){(const uint8_t *)kept, sizeof(Figure)});
    int shape =
        intern_add(&matcher->shapes, (Bytes){(const uint8_t *)&kept->shape, sizeof(uint64_t)});
    LIST_PUSH(matcher->arena, &matcher->next_alike, NO_FIGURE);
    if (shape >= matcher->firsts.count) {
        LIST_PUSH(matcher->arena, &matcher->firsts, number);
        LIST_PUSH(matcher->arena, &matcher->lasts, number);
    } else {
        matcher->next_alike.items[matcher->lasts.items[shape]] = number;
        matcher->lasts.items[shape] = number;
    }
    return number;
}

/* Returns the figure of a region that may move, or NO_FIGURE. */
static int add_region(Matcher *matcher, Region region) {
    const Plan *plan = matcher->plan;
    int flip_count = plan->sprite->spec->dedup == DEDUP_FLIPS ? 4 : 1, number = NO_FIGURE;
    unsigned groups = groups_in(plan, region);
    bool may_move = (groups & (groups - 1)) == 0;
    for (; groups; groups &= groups - 1) {
        Figure least = trace(plan, region, __builtin_ctz(groups), 0);
        for (int flips = 1; flips < flip_count; flips++) {
            Figure figure = trace(plan, region, __builtin_ctz(groups), flips);
            least = figure.shape < least.shape ? figure : least;
        }
        least.movable = may_move;
        number = add_figure(matcher, &least);
    }
    return may_move ? number : NO_FIGURE;
}

static int entry_in(const Matcher *matcher, int entry, int group) {
    const Entry *own = &matcher->plan->entries.items[entry];
    return own->group == group ? entry : matcher->entry_in[group][own->color_number];
}

/* Gives two entries one slot, if what is chosen so far allows it. */
static bool seat_together(const Matcher *matcher, Seating *seating, int a, int b) {
    const Entry *entries = matcher->plan->entries.items;
    unsigned open = (1U << matcher->plan->sprite->sheet->target->bank_size) - 2;
    if (a != b && entries[a].group == entries[b].group) {
        return false;
    }
    for (int side = 0; side < 2; side++) {
        int entry = side ? b : a, slot = seating->slots[entry];
        open &= slot == SLOT_ANY ? ~(unsigned)seating->taken[entries[entry].group] : 1U << slot;
    }
    if (open && a != b) {
        seating->slots[a] = seating->slots[b] = (int16_t)__builtin_ctz(open);
        seating->taken[entries[a].group] |= (uint16_t)(open & -open);
        seating->taken[entries[b].group] |= (uint16_t)(open & -open);
    }
    return open != 0;
}

static bool seat_alike(const Matcher *matcher, Seating *seating, const Figure *a, int a_group,
                       const Figure *b, int b_group) {
    Seating trial = *seating;
    for (int i = 0; i < a->count; i++) {
        int left = entry_in(matcher, a->entries[i], a_group);
        int right = entry_in(matcher, b->entries[i], b_group);
        if (a->count != b->count || left < 0 || right < 0 ||
            !seat_together(matcher, &trial, left, right)) {
            return false;
        }
    }
    *seating = trial;
    return true;
}

/* Tries `later` in its own group and then in the others. */
static bool match_pair(const Matcher *matcher, Seating *seating, int *group_of, int earlier,
                       int later) {
    const Figure *a = figure_at(matcher, earlier), *b = figure_at(matcher, later);
    int own = group_of[later];
    for (int turn = 0; turn < (b->movable ? matcher->plan->group_count : 1); turn++) {
        int group = (own + turn) % matcher->plan->group_count;
        if (seat_alike(matcher, seating, a, group_of[earlier], b, group)) {
            group_of[later] = group;
            return true;
        }
    }
    return false;
}

/* Matches each figure of a shape with one of the first few, and returns how many found a match. */
static int match_shape(const Matcher *matcher, Seating *seating, int *group_of, int first) {
    enum { MOST_MODELS = 8 };
    int models[MOST_MODELS], model_count = 0, matched = 0;
    for (int figure = first; figure != NO_FIGURE; figure = matcher->next_alike.items[figure]) {
        int model = 0;
        while (model < model_count &&
               !match_pair(matcher, seating, group_of, models[model], figure)) {
            model++;
        }
        matched += model < model_count;
        /* The only model so far may be the one that has a choice of groups. */
        if (model == 1 && model_count == 1 && matched == 0 &&
            match_pair(matcher, seating, group_of, figure, models[0])) {
            matched++;
        } else if (model == model_count && model_count < MOST_MODELS) {
            models[model_count++] = figure;
        }
    }
    return matched;
}

static int match_from(const Matcher *matcher, const Ints *shapes, int start, Seating *seating,
                      int *group_of) {
    const Plan *plan = matcher->plan;
    *seating = (Seating){0};
    for (int i = 0; i < plan->entries.count; i++) {
        const Entry *entry = &plan->entries.items[i];
        seating->slots[i] = entry->slot;
        seating->taken[entry->group] |= (uint16_t)(entry->slot == SLOT_ANY ? 0 : 1U << entry->slot);
    }
    for (int i = 0; i < matcher->figures.entries.count; i++) {
        group_of[i] = plan->entries.items[figure_at(matcher, i)->entries[0]].group;
    }
    int matched = 0;
    for (int i = 0; i < shapes->count; i++) {
        matched +=
            match_shape(matcher, seating, group_of, shapes->items[(start + i) % shapes->count]);
    }
    return matched;
}

/* The first choices bind the rest, so this starts from several shapes and keeps the best. */
static void match_all(const Matcher *matcher, Seating *seating, int *group_of) {
    Ints shapes = {0};
    for (int i = 0; i < matcher->firsts.count; i++) {
        if (matcher->firsts.items[i] != matcher->lasts.items[i]) {
            LIST_PUSH(matcher->arena, &shapes, matcher->firsts.items[i]);
        }
    }
    int best = 0, most = 0, start_count = min_int(shapes.count, MOST_STARTS);
    for (int i = 0; i < start_count; i++) {
        int start = i * shapes.count / start_count;
        int matched = match_from(matcher, &shapes, start, seating, group_of);
        best = matched > most ? start : best;
        most = max_int(most, matched);
    }
    match_from(matcher, &shapes, best, seating, group_of);
}

static void move_region(const Matcher *matcher, Region region, int group, uint8_t *pixels) {
    for (int y = 0; y < region.size.height; y++) {
        uint8_t *inks = pixels + region.first_pixel + y * region.stride;
        for (int x = 0; x < region.size.width; x++) {
            inks[x] = inks[x] ? (uint8_t)(entry_in(matcher, inks[x] - 1, group) + 1) : 0;
        }
    }
}

void recolors_match(Plan *plan, const Grid *grid, uint8_t *pixels) {
    Arena *scratch = arena_child(plan->sprite->arena);
    Matcher matcher = {plan, scratch, .figures.arena = scratch, .shapes.arena = scratch};
    memset(matcher.entry_in, -1, sizeof(matcher.entry_in));
    for (int i = plan->entries.count - 1; i >= 0; i--) {
        matcher.entry_in[plan->entries.items[i].group][plan->entries.items[i].color_number] =
            (int16_t)i;
    }
    int *figure_of = ARENA_NEW(scratch, int, grid->count);
    for (int i = 0; i < grid->count; i++) {
        figure_of[i] = add_region(&matcher, region_at(grid, i));
    }
    Seating seating;
    int *group_of = ARENA_NEW(scratch, int, matcher.figures.entries.count);
    match_all(&matcher, &seating, group_of);
    for (int i = 0; i < plan->entries.count; i++) {
        plan->entries.items[i].slot = seating.slots[i];
    }
    for (int i = 0; i < grid->count; i++) {
        if (figure_of[i] != NO_FIGURE) {
            move_region(&matcher, region_at(grid, i), group_of[figure_of[i]], pixels);
        }
    }
    arena_free(scratch);
}
