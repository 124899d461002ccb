/* A Butano game's graphics: each image has a JSON file that says all, so nothing is guessed. */
#ifndef GBASPR_INIT_BUTANO_H
#define GBASPR_INIT_BUTANO_H

#include "init/draft.h"
#include "init/inputs.h"

/* Whether the inputs are such a game's, and more than one plain sprite of it. */
bool butano_is_game(Arena *arena, const Inputs *inputs);

/* A sheet that gives the same items under the same names. */
bool butano_draft_game(Context *context, const Inputs *inputs, SheetDraft *out);

#endif
