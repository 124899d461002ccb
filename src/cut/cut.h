/* The cutter: covers a sprite's frames with OBJs, and stores repeated ones once. */
#ifndef GBASPR_CUT_CUT_H
#define GBASPR_CUT_CUT_H

#include "base/context.h"
#include "model/colored.h"
#include "model/cut.h"

/* Searches are bounded by steps, not by time, so the result is repeatable. */
bool cut_sprite(Context *context, const Sheet *sheet, const SpriteSpec *spec,
                const Reduced *reduced, const SpriteBanks *banks, Cut *out);

#endif
