/* What a run says on standard output. Names in it are already harmless to a terminal. */
#ifndef GBASPR_API_SUMMARY_H
#define GBASPR_API_SUMMARY_H

#include "model/packed.h"

const char *summary_of(Arena *arena, const Packed *packed);
const char *summary_of_verification(Arena *arena, const Sheet *sheet, const Art *art);

#endif
