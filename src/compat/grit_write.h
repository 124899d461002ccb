/* Which files an asset goes to, and what becomes of their earlier content. */
#ifndef GBASPR_COMPAT_GRIT_WRITE_H
#define GBASPR_COMPAT_GRIT_WRITE_H

#include "compat/grit_text.h"

typedef struct {
    const char *base; /* the path without an extension */
    GritNames names;
    bool append;
} GritTarget;

bool grit_write(Workspace *workspace, Arena *scratch, const GritOptions *options,
                const GritAsset *asset, GritTarget target);

#endif
