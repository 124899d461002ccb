/* Packs whenever an input changes, until the process is stopped. */
#ifndef GBASPR_CLI_WATCH_H
#define GBASPR_CLI_WATCH_H

#include "api/run.h"
#include "cli/terminal.h"

Status watch_request(Context *context, Terminal *terminal, const Request *request);

#endif
