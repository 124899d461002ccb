/* The two commands, up to the point where their files would reach the disk. */
#ifndef GBASPR_COMPAT_COMMANDS_H
#define GBASPR_COMPAT_COMMANDS_H

#include "compat/workspace.h"

typedef bool CompatCommand(Workspace *workspace, const char *const *arguments, int count,
                           Buffer *out);

CompatCommand grit_command, gfx2gba_command;

#endif
