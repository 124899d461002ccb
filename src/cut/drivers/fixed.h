/* The same OBJs in every frame, for engines that animate by changing tiles alone. */
#ifndef GBASPR_CUT_DRIVERS_FIXED_H
#define GBASPR_CUT_DRIVERS_FIXED_H

#include "model/colored.h"
#include "model/cut.h"

/* Every frame has the same pieces, and at least one, at the same places and unflipped; each has a
 * chunk of its own. A frame that one OBJ can show is centred in it. Otherwise each bank's pixels,
 * over all frames, are cropped and covered with a grid of the largest OBJ. */
Cut cut_fixed(Arena *arena, const Target *target, int bpp, const Reduced *reduced,
              const SpriteBanks *banks);

#endif
