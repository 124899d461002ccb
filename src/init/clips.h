/* A clip is what may be one animation: a file, or a run of numbered files that are a frame each. */
#ifndef GBASPR_INIT_CLIPS_H
#define GBASPR_INIT_CLIPS_H

#include "init/file_name.h"
#include "init/study.h"

typedef struct {
    LIST(Study *) files; /* in natural order */
    const char *prefix;  /* of the numbered files' paths; NULL for a file that stands alone */
    FileName name;       /* without the number; the folder's, if that leaves nothing */
    const char *home;    /* the folder that it shares with the other clips of its character */
} Clip;

typedef LIST(Clip) Clips;

Clips clips_gather(Arena *arena, Study *studies, int count);

static inline bool clip_is_sequence(const Clip *clip) {
    return clip->files.count > 1;
}

#endif
