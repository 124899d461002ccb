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
BusiestLine line_load_busiest(const LineLoad *load);

/* The most OBJs that a frame may have even if it needs more. */
int hard_obj_limit(const CutJob *job);

/* The most OBJs that a frame may have unless it needs more. */
static inline int job_allowance(const CutJob *job) {
    return min_int(job->spec->max_objs, hard_obj_limit(job));
}

/* The most OBJs that a frame may put on one line; 0 where lines have no such limit. */
static inline int job_line_limit(const CutJob *job) {
    return job->spec->max_line_objs ? job->spec->max_line_objs : job->target->objs_per_line;
}

static inline bool is_affine(const CutJob *job) {
    return job->spec->style.affine != AFFINE_OFF;
}

static inline bool has_one_size(const CutJob *job) {
    return job->target->obj_size_count == 1;
}

/* Otherwise each frame pays for all its own tiles. */
static inline bool frames_share_chunks(const CutJob *job) {
    return !job->spec->streamed && job->spec->dedup != DEDUP_NONE;
}

static inline Size smallest_obj(const CutJob *job) {
    return target_smallest_obj(job->target, (Size){1, 1});
}

/* These two add the error and yield false. */
bool refuse_obj_count(Context *context, const CutJob *job, int frame, int needed);
bool refuse_line(Context *context, const CutJob *job, int frame, BusiestLine busiest);

#endif
