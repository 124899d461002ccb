/* Unrolls scripts into timed steps. */
#ifndef GBASPR_ART_ANIMATIONS_H
#define GBASPR_ART_ANIMATIONS_H

#include "art/scripts.h"

/* Once the frames have been chosen. */
bool animations_build(const TableJob *job, const Scripts *scripts);

#endif
