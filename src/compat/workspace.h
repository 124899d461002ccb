/* The files of one run. What it writes is held in memory, where later steps can read it back, until
 * the whole run has succeeded. */
#ifndef GBASPR_COMPAT_WORKSPACE_H
#define GBASPR_COMPAT_WORKSPACE_H

#include "base/files.h"
#include "base/intern.h"

typedef struct {
    Context *context;
    const OutputFiles *disk; /* stands in for the file system; NULL for the real one */
    OutputFiles written;
    LIST(Arena *) arenas; /* of their contents */
    InternTable paths;    /* numbers them as in `written` */
    InternTable sources;  /* identities of the files that must not be written over */
    bool disproved;       /* what the run would write does not show the art */
} Workspace;

/* Another tool's command line. `out` takes what it prints. */
typedef bool CompatCommand(Workspace *workspace, const char *const *arguments, int count,
                           Buffer *out);

Workspace workspace_new(Context *context, const OutputFiles *disk);
bool workspace_has(const Workspace *workspace, const char *path);
bool workspace_has_written(const Workspace *workspace, const char *path);
bool workspace_read(Workspace *workspace, const char *path, Place wanted_at, Bytes *out);

/* Makes it an error to write to this file, by whichever path. */
void workspace_protect(Workspace *workspace, const char *path);

/* An empty buffer with an arena of its own, for `workspace_put` to take over. */
Buffer workspace_buffer(const Workspace *workspace);

/* An error if the run has already written something else there, unless `may_replace`. */
bool workspace_put(Workspace *workspace, const char *path, Buffer content, bool may_replace);

/* The same for a copy of `content`. */
bool workspace_write(Workspace *workspace, const char *path, Bytes content, bool may_replace);

/* A line for each file written. */
void workspace_list(const Workspace *workspace, Buffer *out);

#endif
