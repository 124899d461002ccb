/* All that is decided between decoding a sprite's files and copying out its pixels: which cells
 * are its frames and where they lie, its animations, its boxes and its points. */
#ifndef GBASPR_ART_STORYBOARD_H
#define GBASPR_ART_STORYBOARD_H

#include "art/tables.h"

/* The job needs no `scratch` yet. */
bool storyboard_build(TableJob job);

/* Gives a variant's reel the frames of the sprite's. */
bool storyboard_copy(const TableJob *job, const Keying *keyings, Reel *variant);

#endif
