/* Reading the inputs of a run and writing its outputs, with diagnostics. */
#ifndef GBASPR_BASE_FILES_H
#define GBASPR_BASE_FILES_H

#include "base/context.h"

/* A failure is reported at `wanted_at`, with a similar file name if the folder has one. */
bool file_read(Context *context, const char *path, Place wanted_at, Bytes *out);

/* The same for a file that gbaspr wrote, which may be of any size. */
bool file_read_output(Context *context, const char *path, Bytes *out);

typedef struct {
    bool is_folder;
    uint64_t device, number; /* equal for two paths to one file */
    uint64_t size;
    int64_t modified; /* in the system's finest unit */
    bool is_special;  /* a pipe or a device, which can be written to but not replaced */
} FileInfo;

/* False if nothing is there. */
bool file_info(const char *path, FileInfo *out);
bool file_exists(const char *path);

static inline bool file_is_same(const FileInfo *a, const FileInfo *b) {
    return a->device == b->device && a->number == b->number;
}

/* Up to `most` bytes from the start, without diagnostics; none if it cannot be read. */
Bytes file_peek(Arena *arena, const char *path, size_t most);

/* Where a chain of symbolic links ends, whether or not a file is there; `path` itself if it is no
 * link. NULL for a name of an open file, such as /dev/stdout, and for a chain without end. */
const char *file_follow_links(Arena *arena, const char *path);

/* In place, and only if the file is there. A failure is passed over. */
void file_overwrite_start(const char *path, Bytes content);

/* The names in a folder, in natural order; false if it cannot be listed. */
bool folder_list(Arena *arena, const char *folder, Strings *out);

typedef struct {
    const char *path;
    Bytes content;
} OutputFile;

typedef LIST(OutputFile) OutputFiles;

#endif
