/* The commands that take sheets. Each gets the arguments after its name. */
#ifndef GBASPR_CLI_PACK_H
#define GBASPR_CLI_PACK_H

#include "api/run.h"
#include "cli/terminal.h"

Status command_pack(Context *context, Terminal *terminal, const Strings *arguments);
Status command_verify(Context *context, Terminal *terminal, const Strings *arguments);
Status command_watch(Context *context, Terminal *terminal, const Strings *arguments);

#endif
