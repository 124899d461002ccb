/* Turns plans into requests for palette RAM, and reads the grants back in the plans' terms. */
#ifndef GBASPR_COLOR_REQUESTS_H
#define GBASPR_COLOR_REQUESTS_H

#include "color/plan.h"
#include "palette/palette.h"

typedef struct {
    BankProblem problem;
    Placement placement;
} Placed;

/* The banks of fills that lie in the run of a later, longer one. */
int requests_fill_savings(Arena *arena, const BankRequest *requests, int count);

/* Request n is sprite n's. A plan that is `absent` asks for nothing. */
bool plans_place(Arena *arena, const Cast *cast, const Plan *plans, Placed *out);

/* One scene as if there were no other. Request n is that of the scene's nth member. */
bool plans_place_scene(Arena *arena, const Cast *cast, const Plan *plans, int scene, Placed *out);

/* The sprite's grant; a follower has its leader's banks, and copies of its own. */
BankGrant placed_grant(const Placed *placed, const Plan *plans, int sprite);

/* From the first bank that the sprite draws from to the last. */
void placed_span(const Placed *placed, const Plan *plans, int sprite, int *first, int *count);

/* Each entry's index in palette RAM. */
void placed_indices(const Placed *placed, const Plan *plans, int sprite, uint8_t *index_of_entry);

/* The first bank of a resident variant; NO_BANK for any other. */
int placed_variant_bank(const Placed *placed, const Plan *plans, int sprite, int variant);

/* What is left in all of the sprite's scenes. */
BankMap placed_room(const Placed *placed, const Sprite *sprite);

#endif
