/* What every stage works with, and the one way to use several threads. */
#ifndef GBASPR_BASE_CONTEXT_H
#define GBASPR_BASE_CONTEXT_H

#include "base/diag.h"

typedef struct {
    void (*report)(void *user, const char *activity, int done, int total);
    void *user;
} Progress;

typedef struct {
    Arena *arena; /* results live here */
    Diags *diags;
    int threads;              /* 0 counts as 1 */
    const Progress *progress; /* may be NULL */
} Context;

/* `activity` must outlive the run. */
void progress_report(const Context *context, const char *activity, int done, int count);

typedef bool TaskFunction(Context *task, int index, void *data);

/* Runs every task, even after one has failed, and returns whether all succeeded. A task allocates
 * from and reports to its own context only; its memory then lives as long as the caller's, and its
 * diagnostics are merged in index order. `activity` ("cutting") labels progress. Starting threads
 * costs about 0.1 ms, so group tiny tasks. */
bool parallel_for(Context *context, const char *activity, int count, TaskFunction *task,
                  void *data);

/* The same, on one thread where so few pixels would not repay starting more. */
bool parallel_for_pixels(Context *context, const char *activity, int64_t pixels, int count,
                         TaskFunction *task, void *data);

#endif
