/* What the program prints: diagnostics, results and progress. */
#ifndef GBASPR_CLI_TERMINAL_H
#define GBASPR_CLI_TERMINAL_H

#include "base/context.h"

typedef struct {
    bool json;  /* diagnostics for an editor */
    bool quiet; /* no summary and no progress */
    bool interactive, color;
    bool failed; /* standard output could not be written */
    Progress progress;
    int64_t next_progress; /* when it may next be drawn */
    bool shows_progress;
} Terminal;

void terminal_open(Terminal *terminal);

/* Progress appears once work has gone on for a second from now. */
void terminal_start_work(Terminal *terminal);

/* Prints the diagnostics to standard error, and forgets them. */
void terminal_report(Terminal *terminal, Diags *diags);

/* To standard output. */
void terminal_print(Terminal *terminal, Bytes text);

#endif
