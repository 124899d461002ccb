/* A sprite's boxes and points: its own, or else its files' slices, under those of its animations.
 */
#ifndef GBASPR_ART_BOXES_H
#define GBASPR_ART_BOXES_H

#include "art/selection.h"

bool boxes_build(const TableJob *job, const Extras *extras);

#endif
