/* One run of png2asset, up to the point where its files would reach the disk. */
#ifndef GBASPR_COMPAT_PNG2ASSET_COMMAND_H
#define GBASPR_COMPAT_PNG2ASSET_COMMAND_H

#include "compat/workspace.h"

bool png2asset_command(Workspace *workspace, const char *const *arguments, int count, Buffer *out);

#endif
