/* Which frames each animation lists, and how it runs through them. */
#ifndef GBASPR_ART_SCRIPTS_H
#define GBASPR_ART_SCRIPTS_H

#include "art/tables.h"

/* An animation before it is unrolled. */
typedef struct {
    const AnimationSpec *spec; /* a bare name, if the sheet has no `animations` */
    Ints frames;               /* of the reel's `cells` */
    TagDirection direction;
    int passes; /* 0 for one turn of a loop */
    Nesting nesting;
    TagSteps order; /* which of the listed frames each step shows */
    bool is_optional;
} Script;

typedef LIST(Script) Scripts;

/* From the sheet's `animations`, or else from the files. Rows need the pixels. */
bool scripts_build(const TableJob *job, Scripts *out);

#endif
