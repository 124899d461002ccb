/* What verification is given: the art, and a way to the files that claim to show it. */
#ifndef GBASPR_VERIFY_EVIDENCE_H
#define GBASPR_VERIFY_EVIDENCE_H

#include "base/files.h"
#include "model/colored.h"
#include "model/packed_background.h"

typedef struct {
    const Sheet *sheet;
    const Art *art; /* one a sprite, as is `reduced` */
    const Reduced *reduced;
    const PackedBackground *backgrounds; /* only for their art, and what it was reduced to */
    /* Butano: equal for the 8bpp sprites that must bring one palette. NULL if all must. */
    const int *palette_numbers;
    OutputFiles files;  /* in memory, under their bare names */
    const char *folder; /* where any other file is looked for; NULL for nowhere */
} Evidence;

/* How messages call the file of this bare name. */
const char *evidence_path(Arena *arena, const Evidence *evidence, const char *name);

bool evidence_has(Arena *arena, const Evidence *evidence, const char *name);

/* False, with an error, if the file is not there or cannot be read. */
bool evidence_read(Context *context, const Evidence *evidence, const char *name, OutputFile *out);

#endif
