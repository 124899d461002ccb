/* The program's commands. Each takes the arguments after its name. */
#ifndef GBASPR_CLI_COMMANDS_H
#define GBASPR_CLI_COMMANDS_H

#include "api/run.h"
#include "cli/terminal.h"

typedef Status Command(Context *context, Terminal *terminal, const Strings *arguments);

Status command_pack(Context *context, Terminal *terminal, const Strings *arguments);
Status command_verify(Context *context, Terminal *terminal, const Strings *arguments);
Status command_watch(Context *context, Terminal *terminal, const Strings *arguments);
Status command_render(Context *context, Terminal *terminal, const Strings *arguments);

/* Packs whenever an input changes, until the process is stopped. */
Status watch_request(Context *context, Terminal *terminal, const Request *request);

/* The help of a command, or of the whole program for NULL. */
const char *help_text(const char *command);

#endif
