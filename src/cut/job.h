/* What every way of cutting starts from, and the limits that each must keep. */
#ifndef GBASPR_CUT_JOB_H
#define GBASPR_CUT_JOB_H

#include "base/context.h"
#include "base/limits.h"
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

/* Counts OBJs by scanline; all zeros is an empty one. An OBJ may overhang by its own size. */
typedef struct {
    int16_t changes[LIMIT_FRAME_SIDE + 2 * MAX_OBJ_SIDE + 1];
} LineLoad;

void line_load_add(LineLoad *load, int top, int height);
BusiestLine busiest_line(const LineLoad *load);

/* The most OBJs that a frame may have even if it needs more. */
int hard_obj_limit(const CutJob *job);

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
