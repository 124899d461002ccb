/* An image to the data that grit makes of it. */
#ifndef GBASPR_COMPAT_GRIT_CONVERT_H
#define GBASPR_COMPAT_GRIT_CONVERT_H

#include "compat/grit_run.h"

GritRun grit_run_new(Arena *arena, const GritFlags *flags, const GritOptions *options);

bool grit_convert(GritRun *run, Arena *arena, const Source *source, GritAsset *out);

/* The shared tiles and palette, once every image is converted. */
bool grit_convert_shared(GritRun *run, Arena *arena, GritAsset *out);

#endif
