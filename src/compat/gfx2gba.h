/* One run of gfx2gba, up to the point where its files would reach the disk. */
#ifndef GBASPR_COMPAT_GFX2GBA_H
#define GBASPR_COMPAT_GFX2GBA_H

#include "compat/workspace.h"

bool gfx2gba_command(Workspace *workspace, const char *const *arguments, int count, Buffer *out);

#endif
