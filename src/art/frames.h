/* Copying a reel's pixels into equally sized frames. */
#ifndef GBASPR_ART_FRAMES_H
#define GBASPR_ART_FRAMES_H

#include "art/transparency.h"
#include "model/art.h"

/* They are indexed if every source is, and the sources agree on the entries that they use. */
Frames frames_draw(Arena *arena, const Reel *reel, const Keying *keyings);

/* One frame as the artist left it, with its backdrop and its partial alpha. */
void frames_draw_original(const Reel *reel, int frame, Rgba *out);

/* `frames` as they were before partial alpha was cut, for showing what that lost. NULL if there is
 * none, or if they are too many to look through. */
const Rgba *frames_with_alpha(Arena *arena, const Reel *reel, const Keying *keyings,
                              const Frames *frames);

#endif
