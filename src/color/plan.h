/* What one sprite asks of palette RAM, before the sheet's sprites are placed together. */
#ifndef GBASPR_COLOR_PLAN_H
#define GBASPR_COLOR_PLAN_H

#include "color/sprite.h"

enum { SLOT_ANY = -1 };

/* A colour that needs a slot. */
typedef struct {
    Rgb555 color;
    Rgb555 source;        /* the art's colour, where `color` is a shade */
    int16_t group;        /* the entries of a group lie in one bank */
    int16_t slot;         /* in that bank, or SLOT_ANY */
    uint8_t color_number; /* a pixel may take any entry with its number */
    bool pinned;
} Entry;

/* The stored value of a bank's slot 0. A wish gives way to other sprites; a pin does not. */
typedef struct {
    enum { ZERO_ANY, ZERO_WISHED, ZERO_PINNED } kind;
    Rgb555 color;
} SlotZero;

typedef enum {
    PLAN_PACKED,  /* the stage chooses the slots */
    PLAN_KEPT,    /* the image's indices */
    PLAN_GIVEN,   /* a list, a file or a copy of another sprite's palette */
    PLAN_FOLLOWS, /* it draws from the very slots of `palette.from` */
    PLAN_WAITING, /* 8bpp art that is reduced into whatever room the others leave */
} PlanKind;

typedef struct {
    Sprite *sprite;
    PlanKind kind;
    Policy policy;  /* that it was made under */
    unsigned asked; /* a bit for each of its terms that mattered */
    Diags diags;    /* count only if this plan is the one that stands */
    Inks inks;
    uint8_t entry_of_ink[MAX_PALETTE_SIZE];
    LIST(Entry) entries; /* at most MAX_PALETTE_SIZE */
    int group_count;
    SlotZero zeros[MAX_BANKS];
    bool adjacent;   /* its groups are consecutive banks, and every slot is chosen */
    bool absolute;   /* 8bpp: the group of an entry with a slot is its bank */
    int first_index; /* which index of the art's palette its first bank starts with */
    bool lossy;
    bool absent;  /* it is left out of the placement, for now */
    bool merged;  /* its groups have been merged with other sprites' */
    bool waited;  /* it took the room that others left */
    int lateness; /* as a request has it */
} Plan;

/* The only way for a planner to read the policy, so that the plan knows what it depends on. */
int plan_ask(Plan *plan, Term term);

/* Whether its sprite's policy now answers one of those questions differently. */
bool plan_is_stale(const Plan *plan);

/* Adds an entry, with a colour number of its own, and returns its number. `index` counts slots
 * through the groups, or is SLOT_ANY. */
int entry_add(Plan *plan, Rgb555 color, int index);

/* The number of the entry at `index`, or -1. */
int entry_at(const Plan *plan, int index);

/* Whether an OBJ can show the colour at `index`. */
bool entry_index_is_drawable(const Plan *plan, int index);

/* Sets `drawn` for each entry that some pixel has. */
void entries_find_drawn(const Plan *plan, bool *drawn);

/* Keeps the entries that `keep` marks, which must include every drawn one. */
void entries_filter(Plan *plan, const bool *keep);

/* Gives every entry a slot. */
void entries_settle(Plan *plan);

/* Replaces the inks by the art's pixels in `palette`, whose colour n becomes ink n + 1. */
void inks_remap(Plan *plan, const Rgb555 *palette, int count, bool keep_matches, bool as_greys);

#endif
