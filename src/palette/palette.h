/* Gives each request one place in palette RAM for all the scenes that it is loaded in. Requests
 * that never meet may have the same slots. */
#ifndef GBASPR_PALETTE_PALETTE_H
#define GBASPR_PALETTE_PALETTE_H

#include "base/arena.h"
#include "palette/request.h"

enum { NO_SCENE = -1 };

typedef struct {
    const BankRequest *requests;
    int count;
    int scene_count; /* with just one, every request is in it, whatever its `scenes` says */
    BankMap taken;   /* in every scene, before any request */
} BankProblem;

typedef struct {
    BankGrant *grants; /* one a request */
    BankMap *maps;     /* one a scene */

    /* The rest is for a failure. */
    bool *crowded;       /* for each scene, whether it would help if its requests asked for less */
    int scene;           /* the first that does not fit even alone, or NO_SCENE. The grants of its
                            requests are then what they would get alone */
    Shortfall shortfall; /* of that scene */
} Placement;

/* The searches are bounded by steps, so on a hard problem they may miss a way. */
bool palette_place(Arena *arena, const BankProblem *problem, Placement *out);

#endif
