/* What the program prints: diagnostics, results and progress. */
#ifndef GBASPR_CLI_TERMINAL_H
#define GBASPR_CLI_TERMINAL_H

#include <stdatomic.h>

#include "base/context.h"
#include "base/process.h"

typedef struct {
    bool json;  /* diagnostics for an editor */
    bool quiet; /* no summary and no progress */
    bool interactive, color;
    bool failed; /* standard output could not be written */
    Progress progress;
    /* A ticker draws the progress, because one step of the work may take seconds. */
    Ticker *ticker;
    _Atomic(const char *) activity;
    atomic_int done, total;
    int64_t work_start;
    bool shows_progress;
} Terminal;

Terminal *terminal_open(Arena *arena);

/* Progress appears once work has gone on for a second from now. */
void terminal_start_work(Terminal *terminal);

/* Prints the diagnostics to standard error, and forgets them. */
void terminal_report(Terminal *terminal, Diags *diags);

/* To standard output. */
void terminal_print(Terminal *terminal, Bytes text);

#endif
