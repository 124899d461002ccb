/* What every way of cutting starts from, and the limits that each must keep. */
#ifndef GBASPR_CUT_JOB_H
#define GBASPR_CUT_JOB_H

#include "base/context.h"
#include "cut/chunks.h"
#include "model/colored.h"

typedef struct {
    const Target *target;
    const SpriteSpec *spec;
    const Reduced *reduced;
    const uint8_t *index_of_ink;
    int slot_bits;  /* of an index; those above are its bank */
    int first_bank; /* for an OBJ that draws nothing */
} CutJob;

/* A frame's busiest scanline. */
typedef struct {
    int line, objs;
} BusiestLine;

BusiestLine busiest_line(const Piece *pieces, int count, const Chunk *chunks);

/* The most OBJs that a frame may have even if it needs more. */
int hard_obj_limit(const CutJob *job);

/* Whether the target can show these pieces on every line. */
bool lines_fit(const CutJob *job, const Piece *pieces, int count, const Chunk *chunks);

/* These two add the error and yield false. */
bool refuse_obj_count(Context *context, const CutJob *job, int frame, int needed);
bool refuse_line(Context *context, const CutJob *job, int frame, BusiestLine busiest);

/* `cut: none`: whole frames, or a fixed grid where the target has one OBJ size. */
bool cut_whole(Context *context, const CutJob *job, Cut *out);

/* `cut: tight`. */
bool cut_tight(Context *context, const CutJob *job, Cut *out);

/* The smallest OBJ that holds `size`; zero if there is none. */
Size smallest_obj_for(const Target *target, Size size);

#endif
