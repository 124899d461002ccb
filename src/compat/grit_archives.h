/* GRF, a RIFF file of one asset, and GBFS, an archive of many. */
#ifndef GBASPR_COMPAT_GRIT_ARCHIVES_H
#define GBASPR_COMPAT_GRIT_ARCHIVES_H

#include "compat/grit_run.h"

Bytes grit_grf(Arena *arena, const GritOptions *options, const GritAsset *asset);

/* A GBFS archive of the asset's parts and of the other files of `earlier`, which may be empty. */
bool grit_gbfs(Context *context, const char *path, Bytes earlier, const GritAsset *asset,
               const char *symbol, Bytes *out);

#endif
