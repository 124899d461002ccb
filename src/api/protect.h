/* Keeps a run from overwriting what is not its own. */
#ifndef GBASPR_API_PROTECT_H
#define GBASPR_API_PROTECT_H

#include "base/files.h"

typedef struct {
    Strings owners; /* what each output comes from */
    Strings inputs;
    const char *depfile; /* the very `path` of that output, if there is one */
    bool force;
} Protection;

/* Refuses an output that is an input or another output, or, unless forced, one in whose place
 * stands a file that gbaspr did not generate. */
bool protect_files(Context *context, const OutputFiles *outputs, const Protection *rules);

#endif
