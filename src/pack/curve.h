/* The ways to cut and store one sprite: its curve of tiles against OBJs. The way that is wanted
 * most comes first, and the others are worked out only when VRAM is short. */
#ifndef GBASPR_PACK_CURVE_H
#define GBASPR_PACK_CURVE_H

#include "base/context.h"
#include "model/colored.h"
#include "model/cut.h"

typedef struct {
    Cut cut;
    bool streamed;
    int objs;  /* in its largest frame */
    int line;  /* the most OBJs on a line, where the console limits those; otherwise 0 */
    int tiles; /* of all the frames, or of one slot */
} Option;

typedef enum {
    CUT_IS_GIVEN,
    CUT_MAY_GROW, /* the usual cut, or one of more OBJs if that does not fit */
    CUT_IS_CHOSEN /* the fewest OBJs that fit */
} Freedom;

/* The caller sets the first group of fields. */
typedef struct {
    Arena *arena; /* its own, since curves grow on many threads */
    const Sheet *sheet;
    const SpriteSpec *spec;
    const Reduced *reduced;
    const SpriteBanks *banks;
    bool is_font;
    int most_objs; /* of a frame */

    Freedom freedom;
    LIST(Option) options; /* each beats every earlier one in some way */
    bool owes_streaming;  /* its storage is open, and no streamed option has been worked out */
    int level, idle_levels, allowance;
} Curve;

/* Works out the first option, and reports why if the sprite cannot be cut. */
bool curve_start(Context *context, Curve *curve);

/* How many more OBJs than the first option the next ones may take; -1 if there are no more. */
int curve_next_objs(const Curve *curve);

/* Works those out. It may find nothing better. */
void curve_extend(Context *context, Curve *curve);

/* A guess at the tiles below which no further option will come. */
int curve_tile_floor(const Curve *curve, const Option *option);

#endif
