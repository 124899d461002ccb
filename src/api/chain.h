/* The sheets of one run, with those that they come `after`. Each is read and packed once, however
 * many come after it. */
#ifndef GBASPR_API_CHAIN_H
#define GBASPR_API_CHAIN_H

#include "api/load.h"
#include "api/sheet_end.h"

/* Does the run's work on the sheet of source `index`, whose art goes when this returns. It
 * sets `end` from its own packing. */
typedef Status SheetWork(Context *task, int index, const Loaded *loaded, SheetEnd *end, void *data);

typedef struct {
    const char *activity;
    const Strings *sources, *settings;
    bool drops_warnings; /* those about the sheet and its art, if both can be read */
    SheetWork *work;
    void *data;
} ChainRun;

typedef struct {
    Status status;
    Strings inputs; /* each once; on failure, those known so far */
} SourceOutcome;

/* One outcome a source. Diagnostics come in the order of the sources. */
SourceOutcome *chain_run(Context *context, const ChainRun *run);

#endif
