/* One run of grit, up to the point where its files would reach the disk. */
#ifndef GBASPR_COMPAT_GRIT_H
#define GBASPR_COMPAT_GRIT_H

#include "compat/workspace.h"

bool grit_command(Workspace *workspace, const char *const *arguments, int count, Buffer *out);

#endif
