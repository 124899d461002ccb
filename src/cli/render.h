/* `gbaspr render`, given the arguments after its name. */
#ifndef GBASPR_CLI_RENDER_H
#define GBASPR_CLI_RENDER_H

#include "api/run.h"
#include "cli/terminal.h"

Status command_render(Context *context, Terminal *terminal, const Strings *arguments);

#endif
