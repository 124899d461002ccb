/* The cutter: covers a sprite's frames with OBJs, and stores repeated ones once. */
#ifndef GBASPR_CUT_CUT_H
#define GBASPR_CUT_CUT_H

#include "base/context.h"
#include "model/colored.h"
#include "model/cut.h"

/* Searches are bounded by steps, not by time, so the result is repeatable. */
bool cut_sprite(Context *context, const Sheet *sheet, const SpriteSpec *spec,
                const Reduced *reduced, const SpriteBanks *banks, Cut *out);

/* Whether `cut_sprite` would make each frame one OBJ, or a plain grid, instead of searching. */
bool cut_keeps_frames_whole(const Target *target, const SpriteSpec *spec, Size frame);

#endif
