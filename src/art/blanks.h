/* The parts of a picture that hold no art: empty cells, and what a grid leaves out. */
#ifndef GBASPR_ART_BLANKS_H
#define GBASPR_ART_BLANKS_H

#include "art/tables.h"

bool cell_is_blank(const Reel *reel, const Keying *keyings, int cell);

/* Fails where a grid leaves art out and `remainder` does not accept that. */
bool remainders_check(const TableJob *job, const Reel *reel, const Keying *keyings);

#endif
