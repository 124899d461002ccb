/* First fit, with the stretches that are in the most scenes first. One that finds no room goes to
 * the front for the next try. */
#include "layout/stretches.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TRIES = 64 };

typedef struct {
    Arena *arena;
    Stretch *stretches;
    Ints *placed; /* in each scene */
    int bottom, top;
} Placing;

static const Stretch *find_overlap(const Placing *placing, const Stretch *stretch) {
    for (int i = 0; i < stretch->scenes->count; i++) {
        const Ints *placed = &placing->placed[stretch->scenes->items[i]];
        for (int n = 0; n < placed->count; n++) {
            const Stretch *other = &placing->stretches[placed->items[n]];
            if (other->start < stretch->start + stretch->size &&
                stretch->start < other->start + other->size) {
                return other;
            }
        }
    }
    return NULL;
}

static bool place_high(const Placing *placing, Stretch *stretch) {
    for (int end = placing->top; end - stretch->size >= placing->bottom;) {
        stretch->start = (end - stretch->size) / stretch->alignment * stretch->alignment;
        const Stretch *other = find_overlap(placing, stretch);
        if (!other) {
            return true;
        }
        end = other->start;
    }
    return false;
}

static bool place_low(const Placing *placing, Stretch *stretch) {
    for (int from = placing->bottom;;) {
        stretch->start = round_up(from, stretch->alignment);
        if (stretch->block && stretch->start % stretch->block + stretch->size > stretch->reach) {
            stretch->start = round_up(stretch->start, stretch->block);
        }
        if (stretch->start + stretch->size > placing->top) {
            return false;
        }
        const Stretch *other = find_overlap(placing, stretch);
        if (!other || stretch->place == STRETCH_AT_BOTTOM) {
            return !other;
        }
        from = other->start + other->size;
    }
}

/* Returns how many were placed. */
static int place_in_order(Placing *placing, Stretch *const *order, int count) {
    for (int i = 0; i < count; i++) {
        Stretch *stretch = order[i];
        if (!(stretch->place == STRETCH_HIGH ? place_high : place_low)(placing, stretch)) {
            return i;
        }
        for (int n = 0; stretch->size && n < stretch->scenes->count; n++) {
            LIST_PUSH(placing->arena, &placing->placed[stretch->scenes->items[n]],
                      (int)(stretch - placing->stretches));
        }
    }
    return count;
}

static int compare_urgency(const void *left, const void *right) {
    const Stretch *a = *(const Stretch *const *)left, *b = *(const Stretch *const *)right;
    int order = (b->place == STRETCH_AT_BOTTOM) - (a->place == STRETCH_AT_BOTTOM);
    order = order ? order : b->scenes->count - a->scenes->count;
    return order ? order : (a > b) - (a < b);
}

int stretches_place(Arena *arena, Stretch *stretches, int count, int scene_count, int bottom,
                    int top) {
    Placing placing = {arena_child(arena), stretches, .bottom = bottom, .top = top};
    placing.placed = ARENA_NEW(placing.arena, Ints, scene_count);
    Stretch **order = ARENA_NEW(placing.arena, Stretch *, count);
    for (int i = 0; i < count; i++) {
        order[i] = &stretches[i];
    }
    qsort((void *)order, (size_t)count, sizeof(Stretch *), compare_urgency);
    int first_stuck = ALL_PLACED;
    for (int try = 0; try < MOST_TRIES; try++) {
        for (int scene = 0; scene < scene_count; scene++) {
            placing.placed[scene].count = 0;
        }
        int placed = place_in_order(&placing, order, count);
        if (placed == count) {
            first_stuck = ALL_PLACED;
            break;
        }
        Stretch *stuck = order[placed];
        first_stuck = try ? first_stuck : (int)(stuck - stretches);
        memmove((void *)(order + 1), (void *)order, (size_t)placed * sizeof(Stretch *));
        order[0] = stuck;
    }
    arena_free(placing.arena);
    return first_stuck;
}
