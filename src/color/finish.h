/* Turns placed plans into the stage's result. */
#ifndef GBASPR_COLOR_FINISH_H
#define GBASPR_COLOR_FINISH_H

#include "color/requests.h"
#include "model/colored.h"

/* Messages go to each plan. */
bool finish_colors(Arena *arena, const Cast *cast, Plan *plans, const Placed *placed, Colored *out);

#endif
